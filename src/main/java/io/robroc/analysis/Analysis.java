package io.robroc.analysis;

import io.robroc.formula.Formula;
import io.robroc.formula.Parameters;
import io.robroc.regression.Efficiency;
import io.robroc.roc.Direction;
import io.robroc.roc.MarkerScale;
import io.robroc.roc.Method;
import io.robroc.roc.PartialArea;
import io.robroc.roc.Transform;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.NumberList;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What to fit and what to report, for any cohort.
 *
 * @param fpfs the false positive fractions of the curves, ascending
 * @param tpfs the sensitivities to find thresholds for, ascending
 */
public record Analysis(
    Formula formula,
    MarkerScale scale,
    Method method,
    GridRequest grid,
    double[] fpfs,
    double[] tpfs,
    @Nullable PartialArea partialArea,
    long seed)
    implements Serializable {
  /** The settings that shape a fitted model. */
  public static final List<String> MODEL_KEYS =
      List.of(
          "formula",
          "start",
          "transform",
          "direction",
          "estimator",
          "efficiency",
          "eta",
          "weights",
          "quantile",
          "scale-formula",
          "tails",
          "reference",
          "errors");

  public Analysis {
    grid.checkNames(formula.columns());
    if (!formula.isLinear() && scale.transform().equals(Transform.AUTO)) {
      throw InputException.usage(
          "a nonlinear formula holds on one scale, so its transform cannot be auto. Name the"
              + " scale.");
    }
  }

  /** Reads settings that are named as the flags of {@code fit} are. */
  public static Analysis read(Settings settings, GridRequest grid, long seed) {
    Parameters parameters = settings.find("start", Parameters::parse).orElse(Parameters.NONE);
    Formula mean =
        settings.require("formula", "'marker ~ age'", text -> Formula.parse(text, parameters));
    Formula formula = settings.find("scale-formula", mean::withScale).orElse(mean);
    return new Analysis(
        formula,
        new MarkerScale(
            transform(settings, formula), settings.choice("direction", Direction.HIGHER)),
        Method.read(settings, formula.isLinear() ? Efficiency.PERCENT_95 : Efficiency.PERCENT_90),
        grid,
        settings.find("fpf", Analysis::fractions).orElseGet(() -> fractions("0.01:0.99:0.01")),
        settings.find("tpf", Analysis::fractions).orElse(new double[0]),
        settings.find("partial-auc", PartialArea::parse).orElse(null),
        seed);
  }

  /** The settings that shape the fitted model, defaults too, as {@link #read} takes them. */
  public Map<String, String> modelSettings() {
    Map<String, String> settings = new TreeMap<>(method.settings());
    settings.put("formula", formula.text());
    if (!formula.isLinear()) {
      settings.put("start", formula.parameters().text());
    }
    if (!formula.scaleText().isEmpty()) {
      settings.put("scale-formula", formula.scaleText());
    }
    settings.put("transform", scale.transform().label());
    settings.put("direction", Wording.label(scale.direction()));
    return settings;
  }

  public Analysis with(Method other) {
    return new Analysis(formula, scale, other, grid, fpfs, tpfs, partialArea, seed);
  }

  public Analysis with(MarkerScale other) {
    return new Analysis(formula, other, method, grid, fpfs, tpfs, partialArea, seed);
  }

  public Analysis with(Formula other) {
    return new Analysis(other, scale, method, grid, fpfs, tpfs, partialArea, seed);
  }

  public static double[] fractions(String text) {
    double[] values = NumberList.parse(text);
    for (double value : values) {
      if (!(value >= 0 && value <= 1)) {
        throw InputException.usage(
            Decimals.exact(value) + " is not between 0 and 1. Write 5% as 0.05.");
      }
    }
    return values;
  }

  private static Transform transform(Settings settings, Formula formula) {
    Optional<Transform> inFormula = formula.markerFunction().map(Transform::parse);
    Optional<Transform> named = settings.find("transform", Transform::parse);
    if (inFormula.isPresent() && named.isPresent() && !inFormula.equals(named)) {
      throw settings.error(
          "transform",
          "it is "
              + named.get().label()
              + ", and the formula takes the "
              + inFormula.get().label()
              + " of the marker. Keep one of them.");
    }
    return named.or(() -> inFormula).orElse(Transform.NONE);
  }
}
