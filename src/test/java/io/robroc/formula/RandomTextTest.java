package io.robroc.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.robroc.analysis.GridRequest;
import io.robroc.settings.InputException;
import io.robroc.settings.NumberList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.Assertions;

class RandomTextTest {
  private static final List<String> PIECES =
      List.of(
          "y", "~", "x", "+", "-", "*", "/", ":", "^", "(", ")", ",", "=", "`", " ", ".", "0", "1",
          "2", "1e", "999", "-9", "bs(", "ns(", "df", "log(", "I(", "factor(", "é", "\n", "inf");

  @Property(tries = 20_000, seed = "1")
  void anyTextGivesAResultOrAUsageError(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    String text =
        random
            .ints(random.nextInt(9), 0, PIECES.size())
            .mapToObj(PIECES::get)
            .collect(Collectors.joining());
    List<Function<String, Object>> parsers =
        List.of(
            Formula::parse,
            any -> Formula.parse("y ~ " + any),
            any -> Formula.parse("y ~ x" + any, Parameters.parse("x=1")),
            Formula.parse("y ~ 1")::withScale,
            Parameters::parse,
            NumberList::parse,
            any -> NumberList.parse("1:" + any),
            any -> GridRequest.parse(List.of("x=" + any)));
    for (Function<String, Object> parser : parsers) {
      Throwable thrown = Assertions.catchThrowable(() -> parser.apply(text));
      assertThat(thrown == null || thrown instanceof InputException)
          .as("%s: %s", text, thrown)
          .isTrue();
    }
  }
}
