package io.robroc.estimator;

import io.robroc.distribution.AdaptiveCutoff;
import io.robroc.distribution.QuantileRule;
import io.robroc.distribution.ReferenceLaw;
import io.robroc.distribution.Rejection;
import io.robroc.distribution.Weighting;
import io.robroc.formula.Formula;
import io.robroc.formula.FormulaSettings;
import io.robroc.regression.Efficiency;
import io.robroc.roc.ErrorModel;
import io.robroc.settings.Decimals;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import io.robroc.settings.Wording;
import java.util.List;
import java.util.Optional;

/** How residuals are obtained, rejected and turned into curves, for any family that has some. */
public final class ResidualSettings {
  public static final SettingGroup GROUP = new SettingGroup();
  public static final Setting<Rejection.Tails> TAILS =
      GROUP.choice(
          "tails",
          "WAY",
          "One cut-off for both tails, or separate ones for skewed errors.",
          Rejection.Tails.BOTH);
  public static final Setting<ReferenceLaw> REFERENCE =
      GROUP
          .of(
              "reference",
              "NAME",
              "What the cut-off expects of the tails: normal, t:DF, or a law that is fitted.",
              ReferenceLaw::parse)
          .writtenAs(ReferenceLaw::label)
          .byDefault("normal");
  public static final Setting<ErrorModel> ERRORS =
      GROUP.choice(
          "errors",
          "KIND",
          "The curve takes the errors as empirical, normal or smooth.",
          ErrorModel.EMPIRICAL);
  public static final Setting<Efficiency> EFFICIENCY =
      GROUP
          .of(
              "efficiency",
              "E",
              "Efficiency of the robust fit: 0.85, 0.9 or 0.95. Default: 0.95, or 0.9 if"
                  + " nonlinear.",
              Efficiency::parse)
          .writtenAs(efficiency -> Decimals.exact(efficiency.fraction()))
          .byDefault(others -> others.has(FormulaSettings.START) ? "0.9" : "0.95")
          .with(Setting.Trait.NUMBER);
  public static final Setting<Double> ETA =
      GROUP
          .number(
              "eta",
              "T",
              "No residual below this many scales is rejected.",
              eta -> eta > 0,
              "a positive number")
          .byDefault("2.5");
  public static final Setting<Weighting> WEIGHTS =
      GROUP.choice(
          "weights", "KIND", "Weights inside the cut-off: hard or bisquare.", Weighting.HARD);
  public static final Setting<QuantileRule> QUANTILE =
      GROUP.choice(
          "quantile",
          "RULE",
          "Quantile rule: inverse, midpoint or prediction.",
          QuantileRule.INVERSE);

  public static final Setting<String> SHAPE_BY =
      GROUP.text(
          "shape-by",
          "COLUMN",
          "Lets the shape of the errors change with this numeric covariate; or none.");

  private ResidualSettings() {}

  public static Optional<String> shapeColumn(Settings settings) {
    return settings.find(SHAPE_BY).filter(name -> !name.equals("none"));
  }

  /** Fails unless the errors can follow any column of {@code --shape-by}. */
  public static void requireShapeIn(Formula formula, Settings settings) {
    String name = shapeColumn(settings).orElse(null);
    if (name != null && !formula.ownColumns().contains(name)) {
      throw settings.error(
          SHAPE_BY,
          Wording.quote(name) + " is no covariate of the formula. Name a numeric one, or add it.");
    }
    if (name != null && settings.get(ERRORS) == ErrorModel.NORMAL) {
      throw settings.error(
          SHAPE_BY, "normal errors have one shape. Remove it, or --errors normal.");
    }
  }

  static List<Setting<?>> ofRobustFits() {
    return List.of(TAILS, REFERENCE, EFFICIENCY, ETA, WEIGHTS);
  }

  public static Rejection rejection(Settings settings) {
    return new Rejection(
        new AdaptiveCutoff(settings.get(ETA), settings.get(REFERENCE)),
        settings.get(WEIGHTS),
        settings.get(TAILS));
  }
}
