package io.robroc.calibration;

import io.robroc.analysis.CohortModel;
import io.robroc.data.Rows;
import io.robroc.estimator.Estimator;
import io.robroc.procedure.Fitted;
import io.robroc.procedure.Procedure;
import io.robroc.sampling.Freedom;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The share of all healthy rows, rejected ones included, that each estimator's thresholds flag.
 *
 * @param outside the same for reference limits, which have no rates
 * @param rows which those are, in words
 */
public record Calibration(
    Map<Estimator, List<Rate>> rates, Map<Estimator, List<Outside>> outside, String rows)
    implements Serializable {
  /** The fraction that the console shows and the warning concerns. */
  public static final double USUAL = 0.05;

  private static final double LEVEL = 0.95;
  private static final double[] FPFS = {0.01, USUAL, 0.1, 0.2};

  /** That of each marker, on the healthy rows that were fitted. */
  public static List<Calibration> of(Fitted fitted, Rows healthy, Freedom freedom) {
    Counts counts = new Counts(fitted, healthy);
    counts.add(fitted, healthy);
    return counts.calibrations("healthy rows", freedom);
  }

  /** The flagged rows so far, for each marker and estimator. */
  static final class Counts {
    private final Strata strata;
    private final List<Map<Estimator, FlagCounts>> markers = new ArrayList<>();

    Counts(Fitted whole, Rows healthy) {
      strata = new Strata(whole.model(), healthy);
      whole.models().forEach(model -> markers.add(new LinkedHashMap<>()));
    }

    /** Takes markers in their own units. */
    void add(Fitted fitted, Rows healthy) {

      for (int marker = 0; marker < markers.size(); marker++) {
        CohortModel model = fitted.models().get(marker);
        Rows own = Procedure.ofMarker(marker, healthy);
        List<FlagCounts> more =
            own.together(
                model.estimators(),
                estimator -> FlagCounts.of(model, estimator, strata, FPFS, own));
        for (int e = 0; e < more.size(); e++) {
          FlagCounts earlier =
              markers.get(marker).putIfAbsent(model.estimators().get(e), more.get(e));
          if (earlier != null) {
            earlier.merge(more.get(e));
          }
        }
      }
    }

    List<Calibration> calibrations(String rows, Freedom freedom) {
      List<Calibration> all = new ArrayList<>();
      for (Map<Estimator, FlagCounts> marker : markers) {
        Map<Estimator, List<Rate>> rates = new LinkedHashMap<>();
        marker.forEach(
            (estimator, counts) ->
                rates.put(estimator, counts.rates(strata.labels(), freedom, LEVEL)));
        Map<Estimator, List<Outside>> outside = new LinkedHashMap<>();
        marker.forEach(
            (estimator, counts) ->
                outside.put(estimator, counts.outside(strata.labels(), freedom, LEVEL)));
        all.add(new Calibration(rates, outside, rows));
      }
      return all;
    }
  }

  public List<Rate> of(Estimator estimator) {
    return rates.getOrDefault(estimator, List.of());
  }

  public List<Outside> outside(Estimator estimator) {
    return outside.getOrDefault(estimator, List.of());
  }

  /** The share of all rows at the {@link #USUAL} fraction, or outside the limits. */
  public double usual(Estimator estimator) {
    return Stream.concat(
            of(estimator).stream().filter(rate -> rate.fpf() == USUAL),
            outside(estimator).stream().map(Outside::both))
        .filter(Rate::isOverall)
        .mapToDouble(Rate::flagged)
        .findFirst()
        .orElse(Double.NaN);
  }
}
