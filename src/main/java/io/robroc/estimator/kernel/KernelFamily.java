package io.robroc.estimator.kernel;

import io.robroc.estimator.Estimator;
import io.robroc.estimator.EstimatorFamily;
import io.robroc.estimator.Feature;
import io.robroc.estimator.FittedRoc;
import io.robroc.estimator.ResidualSettings;
import io.robroc.estimator.Sample;
import io.robroc.estimator.Specification;
import io.robroc.estimator.Stored;
import io.robroc.formula.Covariate;
import io.robroc.inference.Figure;
import io.robroc.roc.ByGroup;
import io.robroc.roc.Group;
import io.robroc.settings.InputException;
import io.robroc.settings.Parsers;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import io.robroc.settings.Settings;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code marker = mean(x) + scale(x) * error} in one covariate, with the mean and the scale
 * smoothed by a Gaussian kernel (González-Manteiga, Pardo-Fernández and Van Keilegom, 2011).
 */
public final class KernelFamily implements EstimatorFamily {
  private static final Estimator PLAIN = new Estimator("kernel");
  private static final Estimator ROBUST = new Estimator("robust-kernel");
  private static final String ONE_COVARIATE =
      "A kernel smooths along one numeric covariate, as in 'marker ~ age', and finds the scale"
          + " itself. Put factors in --by, or use the estimator robust with ns() terms.";

  private static final SettingGroup SETTINGS = new SettingGroup();
  private static final Setting<Integer> DEGREE =
      SETTINGS
          .whole(
              "kernel-degree",
              "D",
              "For kernel, whether the local mean is a level, 0, or a line, 1.",
              0,
              1)
          .byDefault("1");
  private static final Setting<double[]> BANDWIDTH =
      SETTINGS
          .of(
              "bandwidth",
              "H,G,H,G",
              "For kernel, those of the healthy's mean and scale, and then the diseased's. Default:"
                  + " by cross-validation.",
              KernelFamily::bandwidths)
          .with(Setting.Trait.LIST);

  @Override
  public List<Estimator> estimators() {
    return List.of(PLAIN, ROBUST);
  }

  @Override
  public List<Setting<?>> settings() {
    return SettingGroup.join(ResidualSettings.GROUP.list(), SETTINGS.list());
  }

  @Override
  public List<Figure> figures() {
    return List.of(KernelRoc.MEAN_BANDWIDTH, KernelRoc.SCALE_BANDWIDTH);
  }

  @Override
  public String describe(Estimator estimator, Settings settings) {
    return String.format(
        "used a local %s mean and a local scale, with a Gaussian kernel and %s (González-Manteiga,"
            + " Pardo-Fernández and Van Keilegom, 2011)%s",
        settings.get(DEGREE) == 0 ? "constant" : "linear",
        settings
            .text(BANDWIDTH)
            .map(text -> "the bandwidths " + text)
            .orElse("cross-validated bandwidths"),
        estimator.equals(ROBUST)
            ? ", both by M-estimation (Boente and Fraiman, 1989), and an adaptive cut-off for"
                + " outliers (Gervini and Yohai, 2002)"
            : "");
  }

  @Override
  public Set<Estimator.Trait> traits(Estimator estimator) {
    return estimator.equals(ROBUST)
        ? Set.of(Estimator.Trait.SMOOTHS, Estimator.Trait.REJECTS_OUTLIERS)
        : Set.of(Estimator.Trait.SMOOTHS);
  }

  @Override
  public List<Refusal> refusals() {
    return List.of(
        new Refusal(
            ONE_COVARIATE,
            Feature.NONLINEAR,
            Feature.SCALE_FORMULA,
            Feature.DISEASED_FORMULA,
            Feature.OTHER_TERMS));
  }

  @Override
  public Map<Estimator, FittedRoc> fit(
      List<Estimator> wanted, Specification specification, Sample sample) {
    if (specification.designs().healthy().covariates().stream().anyMatch(Covariate::isFactor)) {
      throw InputException.usage("the covariate is a factor. " + ONE_COVARIATE);
    }
    Settings settings = specification.settings();
    return sample.eachOf(
        wanted,
        estimator ->
            new KernelRoc(
                sample.eachGroup(
                    group ->
                        KernelGroup.fit(
                            specification.designs().get(group),
                            sample.rows().get(group),
                            smoother(estimator, settings),
                            known(estimator, settings, sample, group),
                            settings,
                            sample.seed(group))),
                settings));
  }

  @Override
  public FittedRoc restore(
      Estimator estimator, Specification specification, ByGroup<Stored> state) {
    Settings settings = specification.settings();
    return new KernelRoc(
        ByGroup.of(
            group ->
                KernelGroup.restore(
                    specification.designs().get(group),
                    smoother(estimator, settings),
                    state.get(group))),
        settings);
  }

  /** A bootstrap draw does not choose again, since a row's own copy would predict it. */
  private static @Nullable Bandwidths known(
      Estimator estimator, Settings settings, Sample sample, Group group) {
    int first = group == Group.HEALTHY ? 0 : 2;
    return sample.earlier().get(estimator) instanceof KernelRoc earlier
        ? earlier.bandwidths(group).forDraw()
        : settings
            .find(BANDWIDTH)
            .map(all -> new Bandwidths(all[first], all[first + 1]))
            .orElse(null);
  }

  private static Smoother smoother(Estimator estimator, Settings settings) {
    return new Smoother(
        estimator.equals(ROBUST),
        settings.get(DEGREE),
        settings.get(ResidualSettings.EFFICIENCY).tuning());
  }

  private static double[] bandwidths(String text) {
    double[] widths =
        Stream.of(text.split(",", -1))
            .mapToDouble(
                item -> Parsers.number(item.strip(), width -> width > 0, "a positive number"))
            .toArray();
    if (widths.length != 4) {
      throw InputException.usage(
          "it needs four numbers: for the healthy's mean and scale, and then the diseased's, as in"
              + " 6,4,15,10.");
    }
    return widths;
  }
}
