package io.robroc.settings;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a setting. Its flag, help, configuration key, sweep key, pipeline
 * parameter and stored form all follow from it. It is made by a {@link SettingGroup}, and is
 * changed only in the expression that declares it.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
  /** What the places that give or record a setting must know of it. */
  public enum Trait {
    /** A flag without a value. */
    SWITCH,
    /** May be given several times. */
    REPEATED,
    /** Is repeated, and yet a pipeline stage stores one value of it. */
    SINGLE_IN_STAGES,
    /** Has items that commas part. A sweep takes a list of them as one value. */
    LIST,
    /** A sweep never takes {@code FROM:TO:STEP} for several values of it. */
    INTERVAL,
    /** Relative to the file that gives it. */
    PATH,
    /** A real number. */
    NUMBER,
    /** A whole number. */
    WHOLE,
    /** Changes no result, so {@code run.json} leaves it out. */
    UNRECORDED,
    /** Stands in {@code run.json} as a value and not as text, and when left at its default too. */
    ALWAYS_RECORDED
  }

  private final String name;
  private final String label;
  private final String help;
  private final Function<List<String>, T> parser;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private Function<T, String> writer = Setting::plainText;
  private @Nullable String fallback;
  private @Nullable Function<Settings, String> dependentFallback;
  private @Nullable String example;

  Setting(String name, String label, String help, Function<List<String>, T> parser) {
    this.name = name;
    this.label = label;
    this.help = help;
    this.parser = parser;
  }

  public Setting<T> with(Trait... more) {
    traits.addAll(List.of(more));
    return this;
  }

  /** A default may never change, since a stored setting that is absent stands for it. */
  public Setting<T> byDefault(String text) {
    fallback = text;
    return this;
  }

  /** A default that depends on other settings; the help should state it. */
  public Setting<T> byDefault(Function<Settings, String> text) {
    dependentFallback = text;
    return this;
  }

  /** For a setting without a default; the error for its absence shows the example. */
  public Setting<T> required(String asIn) {
    example = asIn;
    return this;
  }

  /** The inverse of its parser, for a value that is no text, number or constant. */
  public Setting<T> writtenAs(Function<T, String> text) {
    writer = text;
    return this;
  }

  /** The same setting under a longer name, such as {@code n-healthy}. */
  public Setting<T> suffixed(String suffix) {
    Setting<T> copy = new Setting<>(name + "-" + suffix, label, help, parser).writtenAs(writer);
    copy.traits.addAll(traits);
    copy.fallback = fallback;
    copy.example = example;
    return copy;
  }

  /** That of the flag, without its dashes. */
  public String name() {
    return name;
  }

  /** What stands for its value in the help. */
  public String label() {
    return label;
  }

  public String help() {
    return helpWith(fallback);
  }

  /** For a command that has another default. */
  public String helpWith(@Nullable String usual) {
    return (isRequired() ? "Required. " : "")
        + help
        + (usual == null ? "" : " Default: " + usual + ".");
  }

  /** For where it was given and changes nothing. An error would break programs that give it. */
  public Problem unused(String because) {
    return Problem.warning(
        "unused_flag", "--" + name + " has no effect, since " + because + ". Remove it.");
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public boolean isRequired() {
    return example != null;
  }

  /** One spelling for all that mean the same. */
  public String canonical(String text) {
    return write(parse(List.of(text)));
  }

  public boolean accepts(String text) {
    try {
      canonical(text);
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  public String write(T value) {
    return writer.apply(value);
  }

  public Optional<String> defaultText(Settings others) {
    return is(Trait.SWITCH)
        ? Optional.of("false")
        : Optional.ofNullable(
            dependentFallback == null ? fallback : dependentFallback.apply(others));
  }

  T parse(List<String> texts) {
    return parser.apply(texts);
  }

  String example() {
    return example == null ? label : example;
  }

  private static String plainText(Object value) {
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).mapToObj(Decimals::exact).collect(Collectors.joining(","));
    }
    if (value instanceof Double number) {
      return Decimals.exact(number);
    }
    return value instanceof Enum<?> constant ? Wording.label(constant) : value.toString();
  }
}
