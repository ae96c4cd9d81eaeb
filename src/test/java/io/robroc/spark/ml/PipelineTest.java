package io.robroc.spark.ml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.robroc.cli.Cli;
import io.robroc.examples.PipelineExample;
import io.robroc.testing.Fixtures;
import io.robroc.testing.Run;
import io.robroc.testing.TestCohort;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineTest {
  @TempDir private Path folder;

  private static List<Object> column(Dataset<Row> rows, String name) {
    return rows.collectAsList().stream().map(row -> row.<Object>getAs(name)).toList();
  }

  @Test
  void aSavedPipelineScoresAsTheCommandDoes() throws IOException {
    Dataset<Row> scores =
        PipelineExample.score(Fixtures.exampleDataset(), folder.resolve("pipeline").toString());
    Run fit = Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS, folder).succeeded();
    Run command = Run.score(fit.output(), Fixtures.EXAMPLE, "").succeeded();
    for (String name : List.of("z", "placement", "threshold", "positive", "auc")) {
      assertThat(column(scores, name)).isEqualTo(command.column("scores", name, ""));
    }
  }

  @Test
  void aCopiedAndSavedModelKeepsItsChoiceAndServesTheCommand() throws IOException {
    RobustRoc roc =
        new RobustRoc().setFormula("marker ~ age").setStatusCol("status").setByCols("sex");
    roc.with(roc.markerTransform(), "log").with(roc.estimator(), "robust,classical");
    roc.save(folder.resolve("stage").toString());
    RobustRocModel model =
        RobustRoc.load(folder.resolve("stage").toString())
            .fit(Fixtures.exampleDataset())
            .setEstimator("classical")
            .setFpf(0.2);
    model.copy(ParamMap.empty()).save(folder.resolve("model").toString());
    Dataset<Row> scores =
        RobustRocModel.load(folder.resolve("model").toString())
            .transform(Fixtures.exampleDataset());

    Run fit =
        Run.fit(Fixtures.EXAMPLE, "--formula 'log(marker) ~ age' --status status --by sex", folder);
    for (Path saved : List.of(fit.output(), folder.resolve("model"))) {
      assertThat(column(scores, "threshold"))
          .isEqualTo(
              Run.score(saved, Fixtures.EXAMPLE, "--estimator classical --fpf 0.2")
                  .succeeded()
                  .column("scores", "threshold", ""));
    }
    assertThat(scores.schema())
        .isEqualTo(model.transformSchema(Fixtures.exampleDataset().schema()));
  }

  @Test
  void everyParameterSurvivesSavingAndCopying() throws IOException {
    RobustRoc roc = new RobustRoc();
    for (Param<?> param : roc.params()) {
      int own = param.name().hashCode();
      Map<Class<?>, Object> values =
          Map.of(
              BooleanParam.class,
              true,
              DoubleParam.class,
              own / 8.0,
              LongParam.class,
              (long) own,
              StringArrayParam.class,
              new String[] {"a,b", " c"},
              Param.class,
              "text " + own);
      roc.with(roc.getParam(param.name()), values.get(param.getClass()));
    }
    roc.copy(ParamMap.empty()).save(folder.resolve("stage").toString());
    RobustRoc loaded = RobustRoc.load(folder.resolve("stage").toString());
    assertThat(roc.params())
        .hasSizeGreaterThanOrEqualTo(20)
        .allSatisfy(
            param ->
                assertThat(loaded.getOrDefault(loaded.getParam(param.name())))
                    .isEqualTo(roc.getOrDefault(param)));
  }

  @Test
  void theStatusesReachTheFit() {
    Dataset<Row> rows =
        Cli.spark()
            .range(200)
            .selectExpr(
                "sin(id) + id % 2 AS marker",
                "if(id < 9, 'unsure', if(id % 2 = 0, 'no', 'yes')) AS ill");
    RobustRoc roc = new RobustRoc().setFormula("marker ~ 1").setStatusCol("ill");
    roc.with(roc.diseased(), "no").with(roc.healthy(), "yes");
    assertThat(roc.fit(rows).warnings())
        .anyMatch(warning -> warning.contains("left out 9 of"))
        .anyMatch(warning -> warning.contains("well below 0.5"));
  }

  @Test
  void aMissingParameterIsNamed() {
    assertThatThrownBy(() -> new RobustRoc().setStatusCol("status").fit(Fixtures.exampleDataset()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("formula is missing");
  }

  @Test
  void everyMethodOfAParameterGivesTheOneOfItsNameAndType() {
    RobustRoc roc = new RobustRoc();
    assertThat(RobustRoc.class.getDeclaredMethods())
        .filteredOn(
            method ->
                Param.class.isAssignableFrom(method.getReturnType())
                    && method.getParameterCount() == 0)
        .hasSize(20)
        .allSatisfy(
            method ->
                assertThat(method.invoke(roc))
                    .isEqualTo(roc.getParam(method.getName()))
                    .isExactlyInstanceOf(method.getReturnType()));
  }

  @Test
  void aDistributedFitScoresAsOneInMemory() {
    Dataset<Row> rows = Fixtures.exampleDataset();
    RobustRoc roc = new RobustRoc().setFormula("marker ~ age").setStatusCol("status");
    double local = roc.fit(rows).transform(rows).first().getAs("threshold");
    assertThat(
            roc.with(roc.strategy(), "distributed")
                .fit(rows)
                .transform(rows)
                .first()
                .<Double>getAs("threshold"))
        .isCloseTo(local, within(1e-6));
  }
}
