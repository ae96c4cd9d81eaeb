package io.robroc.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.robroc.examples.PipelineExample;
import io.robroc.spark.ml.RobustRoc;
import io.robroc.spark.ml.RobustRocModel;
import io.robroc.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineTest {
  @TempDir private Path folder;

  static Dataset<Row> cohort() {
    return Run.spark()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(Fixtures.EXAMPLE.toString());
  }

  private static List<Object> column(Dataset<Row> rows, String name) {
    return rows.collectAsList().stream().map(row -> row.<Object>getAs(name)).toList();
  }

  @Test
  void aSavedPipelineScoresAsTheCommandDoes() throws IOException {
    Dataset<Row> scores = PipelineExample.score(cohort(), folder.resolve("pipeline").toString());
    Run fit = Run.fit(Fixtures.EXAMPLE, TestCohort.FLAGS, folder).succeeded();
    Run command = Run.score(fit.output(), Fixtures.EXAMPLE, "").succeeded();
    for (String name : List.of("z", "placement", "threshold", "positive", "auc")) {
      assertThat(column(scores, name)).isEqualTo(command.column("scores", name, ""));
    }
  }

  @Test
  void parametersSurviveSavingAndCopying() throws IOException {
    RobustRoc roc =
        new RobustRoc().setFormula("marker ~ age").setStatusCol("status").setByCols("sex");
    roc.with(roc.markerTransform(), "log")
        .with(roc.estimator(), "robust,classical")
        .with(roc.eta(), 3.0)
        .with(roc.seed(), 7L);
    roc.save(folder.resolve("stage").toString());
    RobustRocModel model =
        RobustRoc.load(folder.resolve("stage").toString())
            .fit(cohort())
            .setEstimator("classical")
            .setFpf(0.2);
    model.copy(ParamMap.empty()).save(folder.resolve("model").toString());
    Dataset<Row> scores =
        RobustRocModel.load(folder.resolve("model").toString()).transform(cohort());

    Run fit =
        Run.fit(Fixtures.EXAMPLE, "--formula 'log(marker) ~ age' --status status --by sex", folder);
    for (Path saved : List.of(fit.output(), folder.resolve("model"))) {
      assertThat(column(scores, "threshold"))
          .isEqualTo(
              Run.score(saved, Fixtures.EXAMPLE, "--estimator classical --fpf 0.2")
                  .succeeded()
                  .column("scores", "threshold", ""));
    }
    assertThat(scores.schema()).isEqualTo(model.transformSchema(cohort().schema()));
  }

  @Test
  void aMissingParameterIsNamed() {
    assertThatThrownBy(() -> new RobustRoc().setStatusCol("status").fit(cohort()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("formula is missing");
  }
}
