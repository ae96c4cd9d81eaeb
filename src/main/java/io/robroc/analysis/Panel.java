package io.robroc.analysis;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Vectors;
import io.robroc.sampling.Bounds;
import io.robroc.settings.Parsers;
import io.robroc.settings.Setting;
import io.robroc.settings.SettingGroup;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A score of several markers: the weighted sum of their standardised residuals. In a block the
 * markers follow the covariates, and are NaN where they are missing.
 */
public record Panel(List<Member> members) implements Rows.Mapping {
  public static final Setting<List<String>> MARKERS =
      new SettingGroup()
          .of(
              "markers",
              "COLUMNS",
              "The markers' columns, by name or by a pattern such as 'gene_*'.",
              Parsers::words)
          .writtenAs(Parsers::joined)
          .required("'gene_*'")
          .with(Setting.Trait.LIST);

  /**
   * One marker, and its own fit.
   *
   * @param range of the residuals that either group kept. One beyond counts as the nearer end
   */
  public record Member(CohortModel model, Bounds range, double weight) implements Serializable {
    public Member with(double other) {
      return new Member(model, range, other);
    }

    public String name() {
      return model.analysis().formula().marker();
    }
  }

  /** The rows with one of their markers as the response, and without the others. */
  public static Block ofMarker(Block rows, int covariates, int marker) {
    return rows.size() == 0
        ? rows
        : new Block(
            rows.columns()[covariates + marker],
            Arrays.copyOf(rows.columns(), covariates),
            rows.roles());
  }

  /** See {@link CohortModel#standardised}; NaN too where the marker is no finite number. */
  public static double[] standardised(CohortModel model, Block ofMarker) {
    double[] markers = ofMarker.response();
    double[] known =
        model.standardised(
            model.estimators().get(0), ofMarker.filter(row -> Double.isFinite(markers[row])));
    double[] all = new double[markers.length];
    for (int row = 0, next = 0; row < all.length; row++) {
      all[row] = Double.isFinite(markers[row]) ? known[next++] : Double.NaN;
    }
    return all;
  }

  /** One marker's residuals, drawn into its range. */
  public double[] residuals(Block rows, int marker) {
    Member member = members.get(marker);
    double[] sizes = standardised(member.model, ofMarker(rows, covariates(), marker));
    Arrays.setAll(
        sizes, row -> Math.max(member.range.lower(), Math.min(member.range.upper(), sizes[row])));
    return sizes;
  }

  /** The rows with their score as the response. It is NaN where any marker has no residual. */
  @Override
  public Block apply(Block rows) {
    double[] scores = new double[rows.size()];
    for (int marker = 0; marker < members.size() && scores.length > 0; marker++) {
      Vectors.addTo(scores, members.get(marker).weight, residuals(rows, marker));
    }
    return withScores(rows, scores);
  }

  /** The rows without their markers, and with some scores as the response. */
  public Block withScores(Block rows, double[] scores) {
    return new Block(
        scores, Arrays.copyOf(rows.columns(), Math.min(rows.width(), covariates())), rows.roles());
  }

  private int covariates() {
    return members.get(0).model.covariates().size();
  }
}
