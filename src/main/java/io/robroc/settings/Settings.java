package io.robroc.settings;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Named values that are still text, from flags or from a file.
 *
 * @param place says where a key was given, to start a message with
 */
public record Settings(Map<String, String> texts, UnaryOperator<String> place) {
  public static Settings ofFlags(Map<String, String> texts) {
    return new Settings(texts, key -> "--" + key);
  }

  public boolean has(String key) {
    return texts.containsKey(key);
  }

  /** Reads a value with a parser whose errors do not know the key. */
  public <T> Optional<T> find(String key, Function<String, T> parser) {
    try {
      return Optional.ofNullable(texts.get(key)).map(parser);
    } catch (InputException e) {
      throw error(key, requireNonNull(e.getMessage()));
    }
  }

  public <T> T require(String key, String example, Function<String, T> parser) {
    return find(key, parser)
        .orElseThrow(
            () ->
                InputException.usage(
                    place.apply(key) + " is missing. Give it a value, such as " + example + "."));
  }

  public <E extends Enum<E>> E choice(String key, E fallback) {
    return find(key, text -> constant(text, fallback.getDeclaringClass())).orElse(fallback);
  }

  public InputException error(String key, String complaint) {
    return InputException.usage(place.apply(key) + ": " + complaint);
  }

  public static <E extends Enum<E>> E constant(String text, Class<E> type) {
    List<E> choices = List.of(type.getEnumConstants());
    List<String> labels = choices.stream().map(Wording::label).toList();
    int index = labels.indexOf(Wording.lower(text.strip()));
    if (index < 0) {
      throw InputException.usage(
          Wording.quote(text) + " is not known. Use " + Wording.list(labels) + ".");
    }
    return choices.get(index);
  }

  /** A parser of finite numbers that pass a test; the rule says which in words. */
  public static Function<String, Double> number(DoublePredicate test, String rule) {
    return text -> {
      double value = Decimals.parse(text.strip()).orElse(Double.NaN);
      if (!Double.isFinite(value) || !test.test(value)) {
        throw InputException.usage(Wording.quote(text) + " is not " + rule + ". Give one that is.");
      }
      return value;
    };
  }

  public static Function<String, Integer> whole(int least, int most) {
    return number(
            value -> value == Math.rint(value) && value >= least && value <= most,
            "a whole number from " + least + " to " + Decimals.grouped(most))
        .andThen(Double::intValue);
  }
}
