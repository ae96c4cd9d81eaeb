"""Writes a folder of Parquet again with each library's defaults. Arguments: it, and a new one."""

import sys
from pathlib import Path

import duckdb
import polars
import pyarrow.parquet

source, folder = sys.argv[1], Path(sys.argv[2])
folder.mkdir()
duckdb.read_parquet(f"{source}/*.parquet").write_parquet(str(folder / "duckdb.parquet"))
pyarrow.parquet.write_table(pyarrow.parquet.read_table(source), folder / "pyarrow.parquet")
polars.read_parquet(f"{source}/*.parquet").write_parquet(folder / "polars.parquet")
