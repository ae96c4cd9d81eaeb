import csv
import json
import os
from pathlib import Path

import pytest
from pyspark.errors import IllegalArgumentException
from pyspark.ml import Pipeline, PipelineModel
from pyspark.ml.evaluation import BinaryClassificationEvaluator
from pyspark.ml.feature import StringIndexer, VectorAssembler
from pyspark.ml.tuning import CrossValidator, CrossValidatorModel, ParamGridBuilder
from pyspark.sql import SparkSession

import robroc
from robroc import RobustReference, RobustRoc, RobustRocModel

PROJECT = Path(__file__).resolve().parents[3]
RESOURCES = PROJECT / "src/test/resources"
SHARED = PROJECT.parent / "shared"


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", False)
    builder = builder.config("spark.sql.shuffle.partitions", 2)
    builder = builder.config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse")))
    return builder.config("spark.jars", robroc.jar()).getOrCreate()


def read(spark, path):
    return spark.read.csv(str(path), header=True, inferSchema=True)


@pytest.fixture(scope="session")
def cohort(spark):
    return read(spark, PROJECT / "conf/synthetic-cohort.csv").cache()


def assert_as_reference(model, folder):
    for name in ["coefficients", "fits", "roc", "summary"]:
        with open(folder / f"{name}.csv") as file:
            expected = [row for row in csv.DictReader(file) if row["estimator"] != "hybrid"]
        rows = model.summary.table(name).collect()
        assert len(rows) == len(expected)
        for row, cells in zip(rows, expected):
            for column, cell in cells.items():
                if isinstance(row[column], (int, float)):
                    assert row[column] == pytest.approx(float(cell), rel=1e-6, abs=1e-6)
                else:
                    assert (row[column] or "") == cell


def test_the_diabetes_example(spark):
    if not SHARED.exists():
        pytest.skip("the data are absent, and may not be redistributed")
    roc = RobustRoc(
        formula="glucose ~ age",
        statusCol="status",
        markerTransform="power:-0.5",
        at={"age": "20:87.5:2.5"},
        estimator=["robust", "classical"],
    )
    model = roc.fit(read(spark, SHARED / "data/diabetes.csv"))
    assert_as_reference(model, SHARED / "reference/diabetes")


def test_the_synthetic_reference(spark):
    folder = RESOURCES / "reference/synthetic-linear"
    rows = read(spark, folder / "input.csv")
    curve = read(spark, folder / "roc.csv")
    ages, fpfs = ([row[0] for row in curve.select(c).distinct().collect()] for c in ["age", "fpf"])
    roc = RobustRoc(
        formula="marker ~ age + sex",
        statusCol="status",
        at={"age": ages},
        curveFpf=fpfs,
        estimator=["robust", "classical"],
    )
    model = roc.fit(rows)
    assert_as_reference(model, folder)
    assert model.transform(rows).where("z IS NOT NULL").count() == rows.count()


def test_a_survey_s_design_reaches_an_automatic_fit(spark):
    rows = read(spark, RESOURCES / "reference/survey/input.csv")
    design = {"sampleWeight": "weight", "strata": "stratum", "cluster": "psu"}
    model = RobustRoc(formula="marker ~ age", statusCol="status", auto=True, **design).fit(rows)
    healthy = model.transform(rows).where("status = 0")
    (flagged,) = healthy.selectExpr("sum(weight * int(positive)) / sum(weight)").first()
    rate = model.summary.table("calibration").where("stratum = 'all' AND fpf = 0.05").first()
    assert rate["flagged"] == pytest.approx(flagged)
    assert model.summary.table("fits").first()["design_df"] == 15


def test_reference_limits_flag_their_share_of_each_side(cohort):
    healthy = cohort.where("status = 0")
    stage = RobustReference(formula="marker ~ age", estimator="classical", centiles=[10, 80])
    flags = dict(stage.fit(healthy).transform(healthy).groupBy("flag").count().collect())
    assert flags == {"low": 43, "high": 87, "within": 306}


def test_every_parameter_of_java_is_here(cohort):
    roc = RobustRoc(formula="marker ~ 1", statusCol="status")
    for stage in [roc, roc.fit(cohort)]:
        assert {p.name for p in stage.params} == {p.name() for p in stage._java_obj.params()}


def test_a_pipeline_is_saved_as_java_saves_it(spark, cohort, tmp_path):
    roc = RobustRoc(formula="marker ~ age", statusCol="status", byCols="sex", fpf=0.2, seed=7)
    indexer = StringIndexer(inputCol="sex", outputCol="code")
    assembler = VectorAssembler(inputCols=["code", "z"], outputCol="features")
    Pipeline(stages=[indexer, roc, assembler]).save(str(tmp_path / "plan"))
    plan = Pipeline.load(str(tmp_path / "plan"))
    assert plan.getStages()[1].getOrDefault("byCols") == ["sex"]
    fitted = plan.fit(cohort)
    fitted.save(str(tmp_path / "python"))
    in_java = spark._jvm.org.apache.spark.ml.PipelineModel.load(str(tmp_path / "python"))
    assert in_java.stages()[1].getClass().getName() == "io.robroc.spark.ml.RobustRocModel"
    in_java.save(str(tmp_path / "java"))
    loaded = PipelineModel.load(str(tmp_path / "java"))
    assert loaded.stages[1].getOrDefault("fpf") == 0.2
    assert not loaded.stages[1].hasSummary
    assert loaded.transform(cohort).collect() == fitted.transform(cohort).collect()


def test_the_first_release_s_pipeline_loads(cohort):
    (stored,) = RESOURCES.glob("**/fitted")
    scores = PipelineModel.load(str(stored)).transform(cohort)
    (stage,) = stored.glob("stages/*")
    assert scores.collect() == RobustRocModel.load(str(stage)).transform(cohort).collect()
    assert json.loads((stage / "model.json").read_text())["format_version"] == 1
    assert scores.where("z IS NOT NULL").count() == 600
    plan = Pipeline.load(str(stored.with_name("unfitted")))
    assert plan.getStages()[0].getOrDefault("eta") == 3


def test_cross_validation_finds_the_covariate(spark, tmp_path):
    rows = spark.range(0, 400, 1, 1).selectExpr(
        "double(id % 2) AS status", "id % 41 AS age", "id % 41 + id % 2 * 2 + sin(id) AS marker"
    )
    roc = RobustRoc(statusCol="status")
    search = CrossValidator(
        estimator=roc,
        estimatorParamMaps=ParamGridBuilder()
        .addGrid(roc.formula, ["marker ~ 1", "marker ~ age"])
        .build(),
        evaluator=BinaryClassificationEvaluator(rawPredictionCol="z", labelCol="status"),
        numFolds=2,
    )
    search.fit(rows).save(str(tmp_path / "best"))
    best = CrossValidatorModel.load(str(tmp_path / "best"))
    assert best.avgMetrics[0] < 0.7 < 0.9 < best.avgMetrics[1]
    assert isinstance(best.bestModel, RobustRocModel)


def test_warnings_and_mistakes_reach_the_caller(cohort):
    roc = RobustRoc(formula="marker ~ age", statusCol="status")
    with pytest.warns(UserWarning, match="left out 1 of 600"):
        model = roc.fit(cohort.selectExpr("if(id = 3, null, marker) AS marker", "age", "status"))
    assert [row.left_out for row in model.summary.leftOut.collect()] == ["missing_value: marker"]
    with pytest.raises(IllegalArgumentException, match="'height'"):
        roc.setParams(formula="marker ~ height").fit(cohort)
    with pytest.raises(TypeError, match="Did you mean statusCol"):
        RobustRoc(status_col="status")


def test_the_commands_share_the_session(spark, cohort, tmp_path):
    RobustRoc(formula="marker ~ age", statusCol="status").fit(cohort).save(str(tmp_path / "model"))
    cohort.createOrReplaceTempView("cohort")
    spark.sql(f"CREATE DATABASE registry LOCATION '{tmp_path / 'tables'}'")
    words = ["score", "--model", str(tmp_path / "model"), "--input", "table:cohort"]
    words += ["--output", "table:registry.scores"]
    arguments = spark.sparkContext._gateway.new_array(spark._jvm.String, len(words))
    for place, word in enumerate(words):
        arguments[place] = word
    spark._jvm.io.robroc.cli.Robroc.main(arguments)
    assert spark.table("registry.scores").where("z IS NOT NULL").count() == 600


def test_a_screen_gives_both_tables(cohort):
    rows = cohort.selectExpr("*", "1.0 AS flat")
    with pytest.warns(UserWarning) as said:
        found = robroc.screen(
            rows, markers=["bmi", "mark*", "flat"], formula="~ age + sex", statusCol="status"
        )
    assert any("could not fit 'flat'" in str(warning.message) for warning in said)
    first, second = found.markers.collect()
    assert (first.marker, second.marker) == ("marker", "bmi")
    # From R: the t test of the ranks of lmrob's residuals.
    assert second.p_value == pytest.approx(0.59654336)
    assert found.problems.where("marker = 'flat'").first().code == "zero_scale"
