package io.robroc.report;

import io.robroc.markers.AddedValue;
import io.robroc.markers.Combined;
import io.robroc.sampling.Bounds;
import io.robroc.settings.Decimals;
import io.robroc.settings.Wording;
import java.util.ArrayList;
import java.util.List;

/** What the console and the report say of a score of several markers. */
public final class PanelFindings {
  public static final List<String> COLUMNS =
      List.of("marker", "weight", "transform", "missing", "set aside");

  private PanelFindings() {}

  /** The cells of its {@link #COLUMNS}. */
  public static List<String> cells(Combined.Weight one) {
    return List.of(
        one.marker() + (one.inBase() ? " (base)" : ""),
        Decimals.fixed(one.weight(), 3),
        one.scale().label(),
        Decimals.grouped(one.missing()),
        Decimals.grouped(one.rejected()));
  }

  /** Its accuracy and what it adds, in sentences. */
  public static List<String> of(Combined.Summary panel) {
    AddedValue added = panel.added();
    String interval = Wording.percent(panel.level()) + " interval ";
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "On people who were left out of its fit, the score has an adjusted AUC of "
            + area(added.auc().value())
            + " ("
            + interval
            + limits(added.auc().bounds())
            + ").");
    List<String> base = panel.base();
    if (base.isEmpty()) {
      sentences.add(
          "The test that none of the markers tells of the status gives "
              + Wording.pValue(added.pValue())
              + ".");
      return sentences;
    }
    String others =
        names(
            panel.weights().stream()
                .filter(one -> !one.inBase())
                .map(Combined.Weight::marker)
                .toList());
    sentences.add(
        "With "
            + names(base)
            + " alone it is "
            + area(added.baseAuc())
            + ". Adding "
            + others
            + " changes it by "
            + area(added.difference())
            + " ("
            + interval
            + limits(added.bounds())
            + ").");
    sentences.add(
        "The test that the addition tells nothing new gives "
            + Wording.pValue(added.pValue())
            + ".");
    if (added.pValue() < 1 - panel.level() && !(added.bounds().lower() > 0)) {
      sentences.add("So the data suggest new information, but do not show that it raises the AUC.");
    }
    return sentences;
  }

  private static String names(List<String> markers) {
    return markers.size() > 3
        ? Wording.count(markers.size(), "marker")
        : Wording.printable(String.join(" and ", markers));
  }

  private static String limits(Bounds bounds) {
    return area(bounds.lower()) + " to " + area(bounds.upper());
  }

  private static String area(double value) {
    return Double.isFinite(value) ? Decimals.fixed(value, 3) : "unknown";
  }
}
