package io.robroc.table;

import io.robroc.settings.Wording;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps a table's names apart in any letter case, as SQL needs. An input column yields only to the
 * names that the first release reserved, and every later column yields to the input. So a name that
 * worked once goes on working, and these lists never grow.
 */
public final class ColumnNames {
  private static final String RESERVED_IN_FITS =
      """
      estimator group row term estimate n scale cutoff rejected transform converged iterations \
      cutoff_low cutoff_high fpf tpf threshold fpf_all_rows tpf_all_rows tpf_achieved auc youden \
      youden_threshold partial_auc extrapolated youden_fpf_all_rows youden_tpf_all_rows statistic \
      p_value auc_against difference transform_against residual severity code message \
      interval_method draws failed_draws fpf_lower fpf_upper tpf_lower tpf_upper threshold_lower \
      threshold_upper auc_lower auc_upper youden_lower youden_upper youden_threshold_lower \
      youden_threshold_upper partial_auc_lower partial_auc_upper auc_band_lower auc_band_upper \
      estimate_lower estimate_upper scale_lower scale_upper difference_lower difference_upper\
      """;
  private static final String RESERVED_IN_SCORES =
      "z placement threshold positive auc extrapolated problem";

  private final Set<String> taken = new HashSet<>();

  ColumnNames(List<String> names) {
    names.forEach(name -> taken.add(Wording.lower(name)));
  }

  static ColumnNames ofFits() {
    return new ColumnNames(List.of(RESERVED_IN_FITS.split(" ")));
  }

  static ColumnNames ofScores() {
    return new ColumnNames(List.of(RESERVED_IN_SCORES.split(" ")));
  }

  /** An input column, with {@code _input} after its name if that is taken. */
  Field admit(Field field) {
    return free(field, "_input");
  }

  /** The name of an own column beside these others. */
  public static String ofOwn(String name, List<String> others) {
    return new ColumnNames(others).admitOwn(new Field(name, Field.Type.TEXT)).name();
  }

  /** A table's own column, with {@code _result} after its name if that is taken. */
  Field admitOwn(Field field) {
    return free(field, "_result");
  }

  private Field free(Field field, String suffix) {
    String name = field.name();
    while (!taken.add(Wording.lower(name))) {
      name += suffix;
    }
    return new Field(name, field.type());
  }
}
