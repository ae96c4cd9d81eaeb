package io.robroc.analysis;

import io.robroc.roc.Placements;
import io.robroc.settings.Decimals;
import io.robroc.settings.InputException;
import io.robroc.settings.NumberList;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Collectors;

/**
 * Those of reference limits. The outermost two are the reference interval, and one alone bounds one
 * side.
 *
 * @param percents ascending
 */
public record Centiles(double[] percents) implements Serializable {
  public static final String USUAL = "2.5,50,97.5";

  /** A model that stores it is of one group. */
  public static final Setting<Centiles> SETTING =
      new SettingGroup()
          .of(
              "centiles",
              "PERCENTS",
              "Those of reference limits; the outermost two are the interval. Default: "
                  + USUAL
                  + ", or the model's.",
              Centiles::parse)
          .writtenAs(Centiles::text)
          .with(Setting.Trait.LIST);

  /** Where a marker stands against the interval. */
  public enum Side {
    WITHIN,
    LOW,
    HIGH
  }

  private static Centiles parse(String text) {
    double[] percents = NumberList.parse(text);
    if (percents[0] <= 0 || percents[percents.length - 1] >= 100) {
      throw InputException.usage("each must lie between 0 and 100, as in " + USUAL + ".");
    }
    if (percents[percents.length - 1] < 1) {
      throw InputException.usage("they are in percent. Write 0.975 as 97.5.");
    }
    return new Centiles(percents);
  }

  public String text() {
    return Arrays.stream(percents).mapToObj(Decimals::exact).collect(Collectors.joining(","));
  }

  /** The shares that lie above them, ascending: the first is that of the last centile. */
  public double[] fpfs() {
    return Arrays.stream(percents)
        .map(
            percent ->
                BigDecimal.ONE.subtract(BigDecimal.valueOf(percent).movePointLeft(2)).doubleValue())
        .sorted()
        .toArray();
  }

  /** Where one of them at a grid point stands among the thresholds of all points. */
  public int cell(int point, int centile) {
    return (point + 1) * percents.length - 1 - centile;
  }

  /** The share that lies beyond a limit; zero if it has none on that side. */
  public double share(Side side) {
    boolean low = side == Side.LOW;
    if (percents.length == 1 && low != (percents[0] < 50)) {
      return 0;
    }
    return (low ? percents[0] : 100 - percents[percents.length - 1]) / 100;
  }

  /** From placements at its {@link #fpfs}; NaN if it has none on that side. */
  public double limit(Placements rows, int row, Side side) {
    return share(side) == 0
        ? Double.NaN
        : rows.threshold(row, side == Side.LOW ? percents.length - 1 : 0);
  }

  /** Whether the marker and a limit both lie beyond one end of the range. */
  public boolean isHidden(Placements rows, int row, MeasuredRange range) {
    return range.hides(rows.markers()[row], limit(rows, row, Side.LOW))
        || range.hides(rows.markers()[row], limit(rows, row, Side.HIGH));
  }

  /** A marker that equals a limit is within. */
  public Side side(Placements rows, int row) {
    if (share(Side.HIGH) > 0 && rows.isPositive(row, 0)) {
      return Side.HIGH;
    }
    return share(Side.LOW) > 0 && rows.isBelow(row, percents.length - 1) ? Side.LOW : Side.WITHIN;
  }
}
