package io.robroc.report;

import static java.util.Objects.requireNonNull;

import io.robroc.analysis.Analysis;
import io.robroc.inference.Figure;
import io.robroc.inference.Statistic;
import io.robroc.inference.Study;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * A figure at each grid point that a report shows. The page fills in the braces of its title.
 *
 * @param axis its name on a chart along a covariate; empty if only the table of results has it
 */
record Measure(Figure figure, String title, String axis) {
  private static final String FOR_FPF = "for a false positive fraction of {fpf}";

  /** Those that the study was asked for. A statistic without a title here goes by its column. */
  static List<Measure> of(Study.Result result) {
    Analysis analysis = result.model().analysis();
    List<Measure> all = new ArrayList<>();
    for (Statistic each :
        Statistic.of(
            analysis,
            Statistic.Scope.POINT,
            Statistic.Scope.FPF,
            Statistic.Scope.TPF,
            Statistic.Scope.THRESHOLD)) {
      if (isAsked(each, analysis)) {
        Measure own = of(each, analysis);
        boolean compared = result.isComparison() && Statistic.COMPARED.contains(each);
        all.add(compared ? new Measure(own.figure, own.title + ": {marker}", own.axis) : own);
        if (compared) {
          all.add(
              new Measure(
                  Figure.second(each),
                  own.title + ": {against}",
                  each == Statistic.AUC ? own.axis : ""));
          all.add(
              new Measure(
                  Figure.difference(each), own.title + ": {marker} less {against}", "Difference"));
        }
      }
    }
    // A threshold stands before what it achieves, and Youden's last.
    all.sort(
        Comparator.comparingInt(
            each ->
                switch (each.figure.statistic()) {
                  case AUC, PARTIAL_AUC -> 0;
                  case THRESHOLD -> 1;
                  case TPF -> 2;
                  case TARGET_THRESHOLD -> 3;
                  case BEST_THRESHOLD -> 5;
                  case YOUDEN, YOUDEN_THRESHOLD -> 6;
                  default -> 4;
                }));
    return all;
  }

  /** Its name in the page's data, and the id of its chart. */
  String key() {
    return Wording.label(figure.statistic())
        + (figure.whose() == Figure.Whose.FIRST ? "" : "_" + Wording.label(figure.whose()));
  }

  Map<String, Object> data() {
    String kind =
        figure.isDifference()
            ? "difference"
            : switch (figure.statistic().range()) {
              case FRACTION -> "share";
              case MARKER -> "marker";
              case ANY -> "number";
            };
    return data(key(), title, axis, Wording.label(figure.statistic().scope()), kind);
  }

  static Map<String, Object> data(
      String key, String title, String axis, String scope, String kind) {
    return ChartData.object("key", key, "title", title, "axis", axis, "scope", scope, "kind", kind);
  }

  private static boolean isAsked(Statistic statistic, Analysis analysis) {
    return switch (statistic.scope()) {
      case TPF -> analysis.tpfs().length > 0;
      case THRESHOLD ->
          analysis.decision().thresholds().length > 0
              && (analysis.decision().hasPrevalence()
                  || (statistic != Statistic.PPV && statistic != Statistic.NPV));
      default -> statistic != Statistic.PARTIAL_AUC || analysis.partialArea() != null;
    };
  }

  private static Measure of(Statistic statistic, Analysis analysis) {
    BiFunction<String, String, Measure> named =
        (title, axis) -> new Measure(Figure.of(statistic), title, axis);
    return switch (statistic) {
      case AUC -> named.apply("AUC", "AUC");
      case PARTIAL_AUC ->
          named.apply(
              "Partial AUC " + Methods.part(requireNonNull(analysis.partialArea())), "Partial AUC");
      case YOUDEN -> named.apply("Youden's index", "");
      case YOUDEN_THRESHOLD -> named.apply("Threshold with the highest Youden's index", "");
      case BEST_THRESHOLD -> named.apply("Best threshold for the costs", "Threshold");
      case THRESHOLD -> named.apply("Threshold " + FOR_FPF, "Threshold");
      case TPF -> named.apply("Sensitivity " + FOR_FPF, "Sensitivity");
      case TARGET_THRESHOLD -> named.apply("Threshold for a sensitivity of {tpf}", "Threshold");
      case TARGET_FPF ->
          named.apply(
              "False positive fraction for a sensitivity of {tpf}", "False positive fraction");
      case SENSITIVITY -> named.apply("Sensitivity of {fixed}", "Sensitivity");
      case SPECIFICITY -> named.apply("Specificity of {fixed}", "Specificity");
      case LR_POSITIVE -> named.apply("Positive likelihood ratio of {fixed}", "");
      case LR_NEGATIVE -> named.apply("Negative likelihood ratio of {fixed}", "");
      case PPV -> named.apply("Positive predictive value of {fixed}", "Predictive value");
      case NPV -> named.apply("Negative predictive value of {fixed}", "Predictive value");
      default -> named.apply(statistic.column().replace('_', ' '), "");
    };
  }
}
