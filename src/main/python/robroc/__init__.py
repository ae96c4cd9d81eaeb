"""Robust covariate-specific ROC analysis as PySpark ML stages.

Start the session with the package's jar::

    spark = SparkSession.builder.config("spark.jars", robroc.jar()).getOrCreate()
"""

from robroc._java import jar
from robroc.ml import (
    RobustReference,
    RobustRoc,
    RobustRocModel,
    RobustRocSummary,
    Screening,
    screen,
)

__all__ = [
    "RobustReference",
    "RobustRoc",
    "RobustRocModel",
    "RobustRocSummary",
    "Screening",
    "jar",
    "screen",
]
