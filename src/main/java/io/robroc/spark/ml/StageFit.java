package io.robroc.spark.ml;

import io.robroc.analysis.Analysis;
import io.robroc.inference.Study;
import io.robroc.intake.ColumnRoles;
import io.robroc.io.input.InputRequest;
import io.robroc.io.output.OutputRequest;
import io.robroc.job.fit.FitKind;
import io.robroc.job.fit.ModelCollector;
import io.robroc.settings.InputException;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.spark.DatasetScoring;
import io.robroc.table.ScoreTable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.slf4j.LoggerFactory;

/** What the stages that fit have in common. */
record StageFit(Estimator<RobustRocModel> stage, FitKind kind) {

  /** One for each setting of its command that concerns no file, and some others. */
  Param<?>[] params(Setting<?>... more) {
    return SettingParams.of(
        stage, SettingGroup.join(ofCommand(), List.of(more), List.of(InvalidRows.SETTING)));
  }

  StructType schema(StructType input) {
    roles(settings(), input);
    return DatasetScoring.schema(
        input, kind == FitKind.REFERENCE ? ScoreTable.Kind.LIMITS : ScoreTable.Kind.MARKER);
  }

  RobustRocModel fit(Dataset<?> dataset) {
    Settings settings = settings();
    ColumnRoles roles = roles(settings, dataset.schema());
    InvalidRows invalid =
        SettingParams.read(stage, List.of(InvalidRows.SETTING)).get(InvalidRows.SETTING);
    RobustRocSummary summary = new RobustRocSummary(dataset, settings, kind);
    ModelCollector.Collected fitted = summary.fitted();
    if (invalid == InvalidRows.ERROR && !fitted.usesAllRows()) {
      throw InputException.usage(
          "handleInvalid is error, and the fit could not use every row: "
              + String.join(" ", fitted.problems()));
    }
    List<String> warnings =
        Stream.concat(
                StageColumns.warnings(roles, dataset.schema()).stream(), fitted.problems().stream())
            .toList();
    warnings.forEach(LoggerFactory.getLogger(stage.getClass())::warn);
    RobustRocModel model =
        new RobustRocModel(stage.uid()).holding(fitted.model(), warnings, summary);
    for (String name : List.of("fpf", "handleInvalid")) {
      if (stage.hasParam(name) && stage.isDefined(stage.getParam(name))) {
        model.set(model.getParam(name), stage.getOrDefault(stage.getParam(name)));
      }
    }
    return model.setParent(stage);
  }

  private static ColumnRoles roles(Settings settings, StructType schema) {
    ColumnRoles roles = ColumnRoles.read(Study.read(settings), settings);
    StageColumns.require(roles.wanted(), schema);
    return roles;
  }

  private Settings settings() {
    return kind.complete(Analysis.withOneEstimator(SettingParams.read(stage, ofCommand())));
  }

  private List<Setting<?>> ofCommand() {
    List<Setting<?>> ofFiles =
        SettingGroup.join(InputRequest.SETTINGS.list(), OutputRequest.SETTINGS.list());
    return kind.settings().stream().filter(setting -> !ofFiles.contains(setting)).toList();
  }
}
