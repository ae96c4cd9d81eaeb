package io.robroc.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.robroc.data.Block;
import io.robroc.data.Rows;
import io.robroc.data.Tally;
import io.robroc.settings.InputException;
import io.robroc.testing.Close;
import io.robroc.testing.Fixtures;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class SplineTest {
  @ParameterizedTest
  @CsvFileSource(resources = "/r/splines.tsv", delimiter = '\t')
  void basisAndNamesAreThoseOfR(String term, String names, String expected) {
    double[] x = IntStream.rangeClosed(1, 40).mapToDouble(i -> i * 7 % 23 + Math.sqrt(i)).toArray();
    Tally sorted = Tally.of(x);
    double[] points = {-3, sorted.quantile(0), 9.5, sorted.median(), 21, sorted.quantile(1), 40};
    Formula formula = Formula.parse("y ~ " + term + " - 1");
    Design design =
        new Design(
            formula,
            List.of(Covariate.numeric("x")),
            List.of(new BitSet()),
            formula.knots(Rows.of(new Block(x, new double[][] {x}))));
    assertThat(design.terms()).containsExactly(names.split(";"));
    Close.assertClose(
        Stream.of(design.apply(new Block(points, new double[][] {points})).columns())
            .flatMapToDouble(Arrays::stream)
            .toArray(),
        Fixtures.numbers(expected),
        1e-10);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bs(x, df = 2)",
        "ns(x, degree = 2)",
        "bs(x, df = 4.5)",
        "bs(x, 4, 5)",
        "ns(x, df = 3, knots = 5)",
        "ns(x, knots = c(5, 5))",
        "ns(x, Boundary.knots = c(0, 9))",
        "ns(x, df = )",
        "log(bs(x))"
      })
  void mistakesAreShownInPlace(String term) {
    assertThatThrownBy(() -> Formula.parse("y ~ " + term))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("position");
  }
}
