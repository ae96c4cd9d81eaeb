package io.robroc.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers and ranges as text. */
class TextTest {

  @Test
  void rangesHoldTheirDecimalValues() {
    assertThat(NumberList.parse("0.01:0.99:0.01")).hasSize(99).contains(0.07, 0.29, 0.99);
    assertThat(NumberList.parse("9, 1:2.2:0.5, 2")).containsExactly(1, 1.5, 2, 9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1,", "1:2", "2:1:1", "1:2:0", "a", "inf", "0:1:1e-300", "1d"})
  void badSequenceIsRefused(String text) {
    assertThatThrownBy(() -> NumberList.parse(text)).isInstanceOf(InputException.class);
  }

  @Property(seed = "1", tries = 2000)
  void exactTextReadsBack(@ForAll long bits) {
    double value = Double.longBitsToDouble(new SplittableRandom(bits).nextLong());
    if (!Double.isNaN(value)) {
      assertThat(Decimals.parse(Decimals.exact(value))).hasValue(value);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "20, 20, 20, 20.00",
    "0.00012345, 0.00012345, 0.0001235, 0.0001235",
    "12345678.9, 12345678.9, 12345679, 12345679",
    "-1e-30, -1E-30, -1E-30, -1.000E-30"
  })
  void numbersAreWrittenPlainly(double value, String exact, String brief, String significant) {
    assertThat(List.of(Decimals.exact(value), Decimals.brief(value), Decimals.significant(value)))
        .containsExactly(exact, brief, significant);
  }
}
