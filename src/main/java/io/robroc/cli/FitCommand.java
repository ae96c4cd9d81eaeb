package io.robroc.cli;

import io.robroc.analysis.Analysis;
import io.robroc.analysis.GridRequest;
import io.robroc.formula.Formula;
import io.robroc.problem.InputException;
import io.robroc.roc.Direction;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.PartialArea;
import io.robroc.roc.Transform;
import io.robroc.spark.FitJob;
import io.robroc.spark.FitRequest;
import io.robroc.spark.intake.Roles;
import io.robroc.spark.intake.StatusRule;
import io.robroc.text.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
final class FitCommand extends Subcommand {

  @Option(
      names = "--input",
      order = 1,
      paramLabel = "PATH",
      description = "Required. A CSV or Parquet file, folder or glob; or table:NAME.")
  private @Nullable String input;

  @Option(
      names = "--formula",
      order = 2,
      paramLabel = "FORMULA",
      description = "Required. In R's notation, such as 'marker ~ age * sex'.")
  private @Nullable String formula;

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
      names = "--direction",
      order = 6,
      paramLabel = "WAY",
      description = "Which way disease moves the marker: higher (default) or lower.")
  private String direction = "higher";

  @Option(
      names = "--transform",
      order = 7,
      paramLabel = "NAME",
      description = "Scale for the fit: none (default), log, sqrt or power:L.")
  private @Nullable String transform;

  @Option(
      names = "--at",
      order = 9,
      paramLabel = "NAME=VALUES",
      description =
          "A covariate's grid, as age=20:80:5 or sex=F,M; repeat for others. Default: the range"
              + " and levels common to both groups.")
  private List<String> at = new ArrayList<>();

  @Option(
      names = "--fpf",
      order = 10,
      paramLabel = "VALUES",
      description = "False positive fractions: a list or a range. Default: 0.01:0.99:0.01.")
  private String fpf = "0.01:0.99:0.01";

  @Option(
      names = "--tpf",
      order = 11,
      paramLabel = "VALUES",
      description = "Sensitivities to find thresholds for, such as 0.9,0.95.")
  private @Nullable String tpf;

  @Option(
      names = "--partial-auc",
      order = 12,
      paramLabel = "PART",
      description = "Also the area over part of the curve: fpf:0.2 or tpf:0.8.")
  private @Nullable String partialAuc;

  @Option(
      names = "--by",
      order = 13,
      split = ",",
      paramLabel = "COLUMN",
      description = "One independent analysis for each combination of these columns.")
  private List<String> by = new ArrayList<>();

  @Option(
      names = "--id",
      order = 14,
      paramLabel = "COLUMN",
      description = "A column to carry into the outliers table.")
  private @Nullable String id;

  @Mixin private MethodFlags method;

  @Override
  Job prepare() {
    String path = Arguments.required("--input", input, "cohort.csv");
    Formula parsed =
        Arguments.read(
            "--formula",
            Arguments.required("--formula", formula, "'marker ~ age'"),
            Formula::parse);
    StatusRule rule =
        new StatusRule(Arguments.required("--status", status, "disease"), diseased, healthy);
    Analysis analysis =
        new Analysis(
            parsed,
            new MarkerScale(
                transform(parsed), Arguments.choice("--direction", direction, Direction.class)),
            method.read(),
            GridRequest.parse(at),
            Arguments.read("--fpf", fpf, Sequence::parse),
            tpf == null ? new double[0] : Arguments.read("--tpf", tpf, Sequence::parse),
            partialAuc == null
                ? null
                : Arguments.read("--partial-auc", partialAuc, PartialArea::parse),
            seed());
    Map<String, Object> settings = settings();
    settings.put("transform", analysis.scale().transform().label());
    Roles roles = new Roles(parsed, rule, by.stream().map(String::strip).toList(), id);
    FitRequest request = new FitRequest(path, roles, analysis, output(), settings);
    return spark -> new FitSummary(request, FitJob.run(spark, request))::print;
  }

  private Transform transform(Formula parsed) {
    Optional<Transform> inFormula = parsed.markerFunction().map(Transform::parse);
    if (transform == null) {
      return inFormula.orElse(Transform.NONE);
    }
    Transform flagged = Arguments.read("--transform", transform, Transform::parse);
    if (inFormula.isPresent() && !inFormula.get().equals(flagged)) {
      throw InputException.usage(
          "--formula takes the "
              + inFormula.get().label()
              + " of the marker, and --transform is "
              + flagged.label()
              + ". Keep one of them.");
    }
    return flagged;
  }
}
