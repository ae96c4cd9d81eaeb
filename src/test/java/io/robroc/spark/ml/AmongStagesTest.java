package io.robroc.spark.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.robroc.cli.Cli;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.evaluation.BinaryClassificationEvaluator;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.tuning.CrossValidator;
import org.apache.spark.ml.tuning.CrossValidatorModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The stages beside those of MLlib. */
class AmongStagesTest {
  @TempDir private Path folder;

  private static RobustRoc stage() {
    return new RobustRoc().setFormula("marker ~ age").setStatusCol("status");
  }

  /** Row 1 has no marker, row 2 another status, and rows 3 to 5 a site that has no diseased. */
  private static Dataset<Row> gappy() {
    return Cli.spark()
        .range(200)
        .selectExpr(
            "id",
            "if(id = 1, null, sin(id) + id % 2) AS marker",
            "id % 7 AS age",
            "if(id = 2, 7, if(id BETWEEN 3 AND 5, 0, id % 2)) AS status",
            "if(id BETWEEN 3 AND 5, 'b', 'a') AS site");
  }

  private static RobustRoc bySite() {
    RobustRoc roc = stage().setByCols("site");
    return roc.with(roc.healthy(), "0").with(roc.diseased(), "1");
  }

  @Test
  void laterStagesSeeTheMetadataOfEarlierOnes() {
    Dataset<Row> rows = Fixtures.exampleDataset();
    Pipeline pipeline =
        new Pipeline()
            .setStages(
                new PipelineStage[] {
                  new StringIndexer().setInputCol("sex").setOutputCol("code"),
                  stage().setFormula("marker ~ age + code"),
                  new VectorAssembler()
                      .setInputCols(new String[] {"code", "z"})
                      .setOutputCol("features")
                });
    Dataset<Row> scored = pipeline.fit(rows).transform(rows);
    assertThat(
            AttributeGroup.fromStructField(scored.schema().apply("features"))
                .getAttr(0)
                .isNominal())
        .isTrue();
    assertThat(scored.collectAsList()).hasSize(600);
  }

  @Test
  void codesThatPassForNumbersAreSaid() {
    Dataset<Row> rows =
        gappy()
            .where("id > 5")
            .selectExpr("marker", "string(age) AS band", "if(status = 1, 'ill', 'well') AS state");
    Dataset<Row> coded =
        new StringIndexer()
            .setInputCols(new String[] {"band", "state"})
            .setOutputCols(new String[] {"age", "status"})
            .fit(rows)
            .transform(rows);
    assertThat(stage().fit(coded).warnings())
        .anyMatch(warning -> warning.contains("Put it in factor()"))
        .anyMatch(warning -> warning.contains("'ill'"));
  }

  @Test
  void crossValidationFindsTheCovariate() throws IOException {
    Dataset<Row> rows =
        Cli.spark()
            .range(0, 400, 1, 1)
            .selectExpr(
                "double(id % 2) AS status",
                "id % 41 AS age", "id % 41 + id % 2 * 2 + sin(id) AS marker");
    RobustRoc roc = stage();
    Param<Object> formula = roc.getParam("formula");
    new CrossValidator()
        .setEstimator(roc)
        .setNumFolds(2)
        .setEstimatorParamMaps(
            new ParamMap[] {
              ParamMap.empty().put(formula, "marker ~ 1"),
              ParamMap.empty().put(formula, "marker ~ age")
            })
        .setEvaluator(
            new BinaryClassificationEvaluator().setRawPredictionCol("z").setLabelCol("status"))
        .fit(rows)
        .save(folder.resolve("best").toString());
    CrossValidatorModel best = CrossValidatorModel.load(folder.resolve("best").toString());
    assertThat(best.avgMetrics()[0]).isLessThan(0.7);
    assertThat(best.avgMetrics()[1]).isGreaterThan(0.9);
    assertThat(best.transform(rows).collectAsList())
        .isEqualTo(roc.fit(rows).transform(rows).collectAsList());
  }

  @Test
  void aStreamIsScoredAsATableIs() throws TimeoutException, StreamingQueryException {
    Dataset<Row> rows = Fixtures.exampleDataset();
    RobustRocModel model = stage().fit(rows).setHandleInvalid("error");
    rows.write().parquet(folder.resolve("in").toString());
    StreamingQuery query =
        model
            .transform(
                Cli.spark()
                    .readStream()
                    .schema(rows.schema())
                    .parquet(folder.resolve("in").toString()))
            .writeStream()
            .format("memory")
            .queryName("streamed")
            .option("checkpointLocation", folder.resolve("state").toString())
            .start();
    query.processAllAvailable();
    query.stop();
    assertThat(Cli.spark().table("streamed").collectAsList())
        .isEqualTo(model.transform(rows).collectAsList());
  }

  @Test
  void theSchemaIsCheckedBeforeAnyWork() {
    Dataset<Row> rows = Fixtures.exampleDataset();
    RobustRocModel model = stage().fit(rows);
    for (PipelineStage each : List.<PipelineStage>of(stage(), model)) {
      assertThatThrownBy(() -> each.transformSchema(rows.drop("age").schema()))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("'age'");
      assertThatThrownBy(
              () ->
                  each.transformSchema(
                      rows.selectExpr("marker", "status", "array(age) AS age").schema()))
          .hasMessageContaining("array<");
    }
    assertThat(model.transformSchema(rows.drop("status").schema()).fieldNames()).contains("z");
  }

  @Test
  void invalidRowsAreKeptSkippedOrRefused() {
    RobustRocModel model = bySite().fit(gappy());
    assertThat(model.transform(gappy()).count()).isEqualTo(200);
    assertThat(bySite().setHandleInvalid("skip").fit(gappy()).transform(gappy()).count())
        .isEqualTo(196);
    assertThatThrownBy(() -> model.setHandleInvalid("error").transform(gappy()).collect())
        .hasMessageContaining("missing_value: marker");
    assertThatThrownBy(() -> bySite().setHandleInvalid("error").fit(gappy()))
        .hasMessageContaining("left out 1 of 200");
  }

  @Test
  void theRowsThatAFitLeftOutAreGivenAndTheSessionIsAsItWas() {
    Cli.spark().sparkContext().setJobDescription("the host's");
    RobustRocModel model = bySite().fit(gappy());
    assertThat(Cli.spark().sparkContext().getLocalProperty("spark.job.description"))
        .isEqualTo("the host's");
    assertThat(model.summary().leftOut().select("id", "left_out").collectAsList())
        .map(row -> row.mkString(" "))
        .containsExactly(
            "1 missing_value: marker",
            "2 other_status",
            "3 cohort_not_fitted",
            "4 cohort_not_fitted",
            "5 cohort_not_fitted");
  }

  @Test
  void theSummaryReadsNoRowAgain(@TempDir Path folder) throws IOException {
    Path file = Files.copy(Fixtures.EXAMPLE, folder.resolve("cohort.csv"));
    RobustRocModel model =
        new RobustRoc()
            .setFormula("marker ~ age")
            .setStatusCol("status")
            .fit(
                Cli.spark()
                    .read()
                    .option("header", true)
                    .option("inferSchema", true)
                    .csv(file.toString()));
    Files.delete(file);

    assertThat(model.summary().table("fits").collectAsList())
        .map(row -> row.<Long>getAs("n"))
        .containsExactly(436L, 164L);
    model.summary().write(folder.resolve("kept").toString());
    assertThat(folder.resolve("kept/report.html")).isNotEmptyFile();
    Run.score(folder.resolve("kept"), Fixtures.EXAMPLE, "").succeeded();
  }
}
