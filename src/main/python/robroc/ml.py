"""The pipeline stages. All work is done by the Java stages of the same names."""

from __future__ import annotations

from difflib import get_close_matches
from typing import Any, NamedTuple, TypeVar
from warnings import warn

from pyspark.ml.param import Params
from pyspark.ml.util import JavaMLReadable, JavaMLReader, JavaMLWritable
from pyspark.ml.wrapper import JavaEstimator, JavaModel, JavaTransformer, JavaWrapper
from pyspark.sql import DataFrame

from robroc._java import java_class, register
from robroc._params import EstimatorParams, ModelParams, ReferenceParams, ScreenParams

_Stage = TypeVar("_Stage", bound="_Common")


class _Reader(JavaMLReader[Any]):
    @classmethod
    def _load_java_obj(cls, clazz: Any) -> Any:
        return java_class(clazz._java_name)


class _Common(Params, JavaMLWritable, JavaMLReadable[Any]):
    _java_name: str

    @classmethod
    def read(cls) -> JavaMLReader[Any]:
        """The reader of a stage that Python or Java has saved."""
        return _Reader(cls)

    def setParams(self: _Stage, **params: Any) -> _Stage:
        """Sets parameters by name; ``explainParams()`` lists them. None clears one."""
        names = [param.name for param in self.params]
        for name, value in params.items():
            if name not in names:
                near = get_close_matches(name, names, 1)
                advice = f"Did you mean {near[0]}?" if near else "See explainParams()."
                raise TypeError(f"{name} is no parameter of {self._java_name}. {advice}")
            if value is None:
                self.clear(self.getParam(name))
            else:
                self._set(**{name: value})
        return self


class RobustRocSummary(JavaWrapper):
    """What a fit says of its rows. It is not saved."""

    def table(self, name: str) -> DataFrame:
        """A result table of ``robroc fit``, such as "summary", "roc" or "outliers"."""
        table: DataFrame = self._call_java("table", name)
        return table

    @property
    def tableNames(self) -> list[str]:
        """Those that this fit has."""
        summary: Any = self._java_obj
        return list(summary.tableNames())

    @property
    def leftOut(self) -> DataFrame:
        """The rows that the fit could not use, with the cause in the column ``left_out``."""
        rows: DataFrame = self._call_java("leftOut")
        return rows

    def write(self, path: str) -> None:
        """Writes the tables, the model and report.html to a new folder."""
        self._call_java("write", str(path))


class RobustRocModel(JavaModel, ModelParams, _Common):
    """A fitted :class:`RobustRoc`. It adds the columns of ``robroc score`` to every row."""

    _java_name = "RobustRocModel"

    @property
    def warnings(self) -> list[str]:
        """The fit's warnings, and the cohorts that could not be fitted."""
        stage: Any = self._java_obj
        return list(stage.warnings())

    @property
    def hasSummary(self) -> bool:
        """False for a model that was loaded."""
        return bool(self._call_java("hasSummary"))

    @property
    def summary(self) -> RobustRocSummary:
        """The result tables, and the rows that were left out."""
        return RobustRocSummary(self._call_java("summary"))


class _Fitting(JavaEstimator[RobustRocModel], _Common):
    def __init__(self, **params: Any) -> None:
        super().__init__()
        self._java_obj = java_class(self._java_name)(self.uid)
        self.setParams(**params)

    def _create_model(self, java_model: Any) -> RobustRocModel:
        return RobustRocModel(java_model)

    def _fit(self, dataset: DataFrame) -> RobustRocModel:
        # Not through _copyValues: the model's estimator is one, where this may name several.
        model = self._create_model(self._fit_java(dataset))
        model._transfer_params_from_java()
        for message in model.warnings:
            warn(message, stacklevel=3)
        return model


class RobustRoc(_Fitting, EstimatorParams):
    """Fits covariate-specific ROC curves.

    The keywords are the flags of ``robroc fit`` in camel case, but for ``statusCol``, ``byCols``,
    ``idCol``, ``markerTransform`` and ``curveFpf``::

        roc = RobustRoc(formula="glucose ~ age", statusCol="status", at={"age": [30, 50]})
        model = roc.fit(cohort)
        model.summary.table("summary").show()
    """

    _java_name = "RobustRoc"


class RobustReference(_Fitting, ReferenceParams):
    """Fits reference limits. The keywords are the flags of ``robroc reference``, as above."""

    _java_name = "RobustReference"


class Screening(NamedTuple):
    """The tables of ``robroc screen``."""

    markers: DataFrame
    problems: DataFrame


class _Screen(JavaTransformer, ScreenParams, _Common):
    _java_name = "MarkerScreen"

    def run(self, dataset: DataFrame) -> Screening:
        stage = self._java_obj = java_class(self._java_name)(self.uid)
        self._transfer_params_to_java()
        tables = stage.tables(dataset._jdf)
        return Screening(
            *(DataFrame(tables[name], dataset.sparkSession) for name in Screening._fields)
        )


def screen(dataset: DataFrame, **params: Any) -> Screening:
    """Ranks many markers. The keywords are the flags of ``robroc screen``, as for a fit::

    found = screen(genes, markers="gene_*", formula="~ age", statusCol="cancer")
    found.markers.filter("q_value < 0.05").show()
    """
    found = _Screen().setParams(**params).run(dataset)
    # The problems without a marker are the summed warnings.
    for row in found.problems.filter(found.problems[-4].isNull()).collect():
        warn(row[-1], stacklevel=2)
    return found


register(RobustRoc, RobustReference, RobustRocModel)
