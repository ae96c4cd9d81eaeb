package io.robroc.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;

/** Agreement of numbers: absolute below 1, relative above. */
public final class Close {

  private Close() {}

  public static void assertClose(double actual, double expected, double tolerance, Object what) {
    assertThat(actual)
        .as("%s", what)
        .isCloseTo(expected, within(tolerance * Math.max(1, Math.abs(expected))));
  }

  public static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int i = 0; i < expected.length; i++) {
      assertClose(actual[i], expected[i], tolerance, "element " + i);
    }
  }

  /** The same rows in the same order, in every column that the expected ones have. */
  public static void assertRows(
      List<Map<String, Object>> actual, List<Map<String, Object>> expected, double tolerance) {
    assertThat(actual).isNotEmpty().hasSameSizeAs(expected);
    for (int i = 0; i < expected.size(); i++) {
      Map<String, Object> row = actual.get(i);
      assertThat(row).containsKeys(expected.get(i).keySet().toArray(String[]::new));
      expected
          .get(i)
          .forEach(
              (column, value) -> {
                if (value instanceof Number wanted && row.get(column) instanceof Number found) {
                  assertClose(found.doubleValue(), wanted.doubleValue(), tolerance, column + row);
                } else {
                  assertThat(row.get(column)).as("%s of %s", column, row).isEqualTo(value);
                }
              });
    }
  }
}
