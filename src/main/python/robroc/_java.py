"""Where the Java classes are, and how PySpark finds their Python twins."""

import io
import sys
from pathlib import Path
from types import ModuleType
from typing import Any

from py4j.java_gateway import JavaPackage
from pyspark import SparkContext

PACKAGE = "io.robroc.spark.ml"


def jar() -> str:
    """The path of the package's jar, for the setting ``spark.jars``."""
    return str(Path(__file__).with_name("robroc.jar"))


def java_class(name: str) -> Any:
    """A class of the stages, with a clear error if the session lacks them."""
    found = getattr(SparkContext._jvm, f"{PACKAGE}.{name}", None)
    if found is None or isinstance(found, JavaPackage):
        raise RuntimeError(
            "robroc needs a Spark session that has its jar; Spark Connect will not do. In a new "
            'Python, run SparkSession.builder.config("spark.jars", robroc.jar()).getOrCreate().'
        )
    return found


def register(*stages: type) -> None:
    """PySpark loads a Java stage by importing the Python class that has its full name."""
    parent: ModuleType = io
    for part in PACKAGE.split(".")[1:]:
        name = f"{parent.__name__}.{part}"
        module = sys.modules.setdefault(name, ModuleType(name))
        setattr(parent, part, module)
        parent = module
    for stage in stages:
        setattr(parent, stage.__name__, stage)
