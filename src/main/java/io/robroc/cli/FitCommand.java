package io.robroc.cli;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.GridRequest;
import io.robroc.inference.Study;
import io.robroc.io.input.InputRequest;
import io.robroc.report.ReportDetail;
import io.robroc.settings.Settings;
import io.robroc.spark.FitJob;
import io.robroc.spark.FitRequest;
import io.robroc.spark.intake.ColumnRoles;
import io.robroc.spark.intake.StatusRule;
import io.robroc.spark.intake.Strategy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code robroc fit}. */
@Command(
    name = "fit",
    description = "Fit ROC curves that depend on covariates, and save the tables and the model.",
    customSynopsis =
        "robroc fit --input PATH --formula FORMULA --status COLUMN --output DIR [flags]",
    footer = {
      "",
      "Example:",
      "  robroc fit --input cohort.csv --formula 'glucose ~ age + sex' --status diabetes \\",
      "    --at age=30:70:10 --output results --csv"
    },
    sortOptions = false)
@SuppressWarnings("UnusedVariable") // Most flags are read by name.
class FitCommand extends Subcommand {

  @Mixin private InputFlags input;

  @Option(
      names = "--status",
      order = 3,
      paramLabel = "COLUMN",
      description = "Required. The column that says who is diseased.")
  private @Nullable String status;

  @Option(
      names = "--diseased",
      order = 4,
      paramLabel = "VALUE",
      description = "The status of the diseased. Not needed for 0/1 or true/false.")
  private @Nullable String diseased;

  @Option(
      names = "--healthy",
      order = 5,
      paramLabel = "VALUE",
      description = "The status of the healthy, where there are more than two values.")
  private @Nullable String healthy;

  @Option(
      names = "--at",
      order = 10,
      paramLabel = "NAME=VALUES",
      description =
          "A covariate's grid, as age=20:80:5 or sex=F,M; repeat for others. Default: the range"
              + " and levels common to both groups.")
  private List<String> at = new ArrayList<>();

  @Option(
      names = "--by",
      order = 14,
      split = ",",
      paramLabel = "COLUMN",
      description = "One independent analysis for each combination of these columns.")
  private List<String> by = new ArrayList<>();

  @Option(
      names = "--id",
      order = 15,
      paramLabel = "COLUMN",
      description = "A column to carry into the outliers table.")
  private @Nullable String id;

  @Option(
      names = "--strategy",
      order = 16,
      paramLabel = "WAY",
      description =
          "Fit a cohort in one task (local), over the cluster (distributed), or by its size (auto,"
              + " the default).")
  private String strategy = "auto";

  @Option(
      names = "--bootstrap",
      order = 17,
      paramLabel = "B",
      description =
          "Draws for confidence intervals and tests, such as 1000 (the default of compare).")
  private @Nullable String bootstrap;

  @Option(
      names = "--level",
      order = 18,
      paramLabel = "P",
      description = "Confidence level. Default: 0.95.")
  private @Nullable String level;

  @Option(
      names = "--cluster",
      order = 19,
      paramLabel = "COLUMN",
      description =
          "Resample whole subjects, named by this column, where rows are repeated visits.")
  private @Nullable String cluster;

  @Option(
      names = "--subsample",
      order = 20,
      paramLabel = "M",
      description = "Rows of a group that a distributed fit resamples. Default: 10000.")
  private @Nullable String subsample;

  @Option(
      names = "--report",
      order = 21,
      paramLabel = "DETAIL",
      description = "report.html: full (default), summary (no patient's data) or none.")
  private @Nullable String report;

  @Mixin private ModelFlags model;

  @Override
  Job prepare() {
    InputRequest path = input.read(flags());
    Settings flags = studySettings();
    Study study = Study.read(flags, GridRequest.parse(at), seed());
    Analysis analysis = study.analysis();
    StatusRule rule =
        new StatusRule(Arguments.required("--status", status, "disease"), diseased, healthy);

    Map<String, Object> settings = settings();
    settings.putAll(analysis.modelSettings());
    flags.find("bootstrap", text -> text).ifPresent(draws -> settings.put("bootstrap", draws));
    ColumnRoles roles =
        new ColumnRoles(
            analysis.formula(), rule, by.stream().map(String::strip).toList(), flags.texts());
    FitRequest request =
        new FitRequest(
            path,
            roles,
            study,
            flags.choice("strategy", Strategy.AUTO),
            flags.choice("report", ReportDetail.FULL),
            output(),
            settings);
    return engine -> new FitSummary(request, FitJob.run(engine.spark(), request))::print;
  }

  Settings studySettings() {
    return flags();
  }
}
