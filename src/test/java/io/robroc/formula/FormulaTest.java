package io.robroc.formula;

import static io.robroc.testing.Close.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.robroc.data.Block;
import io.robroc.settings.InputException;
import io.robroc.testing.Fixtures;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

/** Formulas against R's {@code model.matrix}, and their errors. */
class FormulaTest {
  private static final Map<String, IntToDoubleFunction> COLUMNS =
      Map.of(
          "x", i -> i / 2.0,
          "z", i -> i * 5 % 7 + 1,
          "body mass", i -> 20 + i,
          "a", i -> i % 2,
          "b", i -> i % 3,
          "k", i -> (i - 1) / 4);
  private static final Map<String, List<String>> LEVELS =
      Map.of("a", List.of("M", "F"), "b", List.of("r", "p", "q"), "k", List.of("10", "2", "30"));

  @ParameterizedTest
  @CsvFileSource(resources = "/r/designs.tsv", delimiter = '\t', numLinesToSkip = 1)
  void designEqualsThatOfR(String text, String terms, String sums) {
    Formula formula = Formula.parse(text);
    List<Covariate> covariates =
        formula.columns().stream()
            .map(name -> Covariate.factor(name, LEVELS.getOrDefault(name, List.of())))
            .toList();
    BitSet allLevels = BitSet.valueOf(new long[] {0b111});
    Design design =
        new Design(
            formula,
            covariates,
            covariates.stream().map(each -> allLevels.get(0, each.levels().size())).toList(),
            Map.of());
    double[][] values =
        formula.columns().stream()
            .map(name -> IntStream.rangeClosed(1, 12).mapToDouble(COLUMNS.get(name)).toArray())
            .toArray(double[][]::new);

    double[] found =
        Stream.of(design.apply(new Block(new double[12], values)).columns())
            .mapToDouble(
                column ->
                    IntStream.range(0, 12).mapToDouble(i -> column[i] * (i + 1) * (i + 1)).sum())
            .toArray();

    assertThat(design.terms()).containsExactly(terms.split(";"));
    assertClose(found, Fixtures.numbers(sums), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          y age            | '~' is missing         | 3
          y ~              | is missing             | 4
          y ~ age +        | is missing             | 10
          y ~ (age         | ')' is missing         | 9
          y ~ body mass    | backticks              | 10
          y ~ `age         | closing backtick       | 5
          y ~ age^2        | Write I(age^2)         | 8
          y ~ age/10       | Write I(age/10)        | 8
          y ~ 2 * age      | not a term             | 5
          y ~ .            | must name its columns  | 5
          y ~ tan(age)     | 'tan' is not a function | 5
          y ~ log(age, 2)  | one argument           | 14
          y ~ factor(a+b)  | one column             | 5
          exp(y) ~ age     | --transform            | 1
          """)
  void errorPointsAtTheMistake(String text, String complaint, int position) {
    assertThatThrownBy(() -> Formula.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(complaint)
        .hasMessageContaining("position " + position + ":");
  }

  @ParameterizedTest
  @CsvSource({"y ~ y + x, both sides", "y ~ 0, no terms", "y ~ k + factor(k), inside factor()"})
  void senselessFormulaIsRefused(String text, String complaint) {
    assertThatThrownBy(() -> Formula.parse(text)).hasMessageContaining(complaint);
  }

  @Test
  void hugeFormulasAreRefused() {
    assertThatThrownBy(() -> Formula.parse("y ~ " + "(".repeat(100_000)))
        .hasMessageContaining("too deeply nested");
    assertThatThrownBy(() -> Formula.parse("y ~ a*b*c*d*e*f*g*h*i*j*k*l*m*n*o*p*q*r*s*t*u*v*w*x"))
        .hasMessageContaining("more than 200 terms");
  }
}
