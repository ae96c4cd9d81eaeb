package io.robroc.markers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.robroc.data.Block;
import io.robroc.data.Role;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Expected values are from R 4.2.2: {@code anova} of two {@code lm}, {@code survey::svytotal} of
 * the scores, and {@code p.adjust}.
 */
class AssociationTest {
  private static final List<double[]> GIVEN = List.of(column(i -> i * 7 % 11));
  private static final List<double[]> TESTED =
      List.of(column(i -> i * 5 % 13 + (i >= 24 ? 3 : 0)), column(i -> i * i % 7));

  private static double[] column(IntToDoubleFunction value) {
    return IntStream.range(0, 40).mapToDouble(value).toArray();
  }

  private static Labelled rows(Map<Role, double[]> roles) {
    return new Labelled(new Block(new double[40], new double[0][], roles), 24);
  }

  @Test
  void independentRowsGetTheFTest() {
    assertThat(Association.pValue(rows(Map.of()), GIVEN, TESTED, true))
        .isCloseTo(0.1743324522, within(1e-9));
  }

  @Test
  void aSurveyGetsTheVarianceOfItsDesign() {
    Labelled survey =
        rows(
            Map.of(
                Role.WEIGHT,
                column(i -> 1 + i % 3),
                Role.SUBJECT,
                column(i -> i % 20 / 20.0),
                Role.STRATUM,
                column(i -> i % 20 < 10 ? 0 : 1)));
    assertThat(Association.pValue(survey, GIVEN, TESTED, true))
        .isCloseTo(0.3574159367, within(1e-9));
  }

  @Test
  void aCopyOfAGivenColumnTellsNothing() {
    assertThat(Association.pValue(rows(Map.of()), GIVEN, GIVEN, false)).isEqualTo(1);
  }

  @Test
  void qValuesAreBenjaminiAndHochbergs() {
    assertThat(Screening.qValues(new double[] {0.001, 0.02, 0.021, 0.5, 0.9}))
        .containsExactly(new double[] {0.005, 0.035, 0.035, 0.625, 0.9}, within(1e-12));
  }
}
