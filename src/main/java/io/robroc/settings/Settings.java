package io.robroc.settings;

import static java.util.Objects.requireNonNull;

import io.robroc.settings.Setting.Trait;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The values that were given for some settings, still as text.
 *
 * @param texts by the setting's name; one for each time that it was given
 * @param places where each was given, to start a message with
 * @param prefix what stands before the name of a setting that has no place
 */
public record Settings(Map<String, List<String>> texts, Map<String, String> places, String prefix)
    implements Serializable {
  public static Settings ofFlags(Map<String, String> texts) {
    return of(texts, Map.of(), "--");
  }

  public static Settings of(Map<String, String> texts, Map<String, String> places, String prefix) {
    Map<String, List<String>> lists = new HashMap<>();
    texts.forEach((name, text) -> lists.put(name, List.of(text)));
    return new Settings(lists, places, prefix);
  }

  /** Whether it was given. */
  public boolean has(Setting<?> setting) {
    return texts.containsKey(setting.name());
  }

  /** As it was given, if it was. */
  public Optional<String> text(Setting<?> setting) {
    return Optional.ofNullable(texts.get(setting.name())).map(all -> String.join(",", all));
  }

  /** Its value or its default, if it has either. */
  public <T> Optional<T> find(Setting<T> setting) {
    return find(setting, value -> value);
  }

  /** The same, through a further step whose errors do not name the setting. */
  public <T, U> Optional<U> find(Setting<T> setting, Function<T, U> step) {
    try {
      return Optional.ofNullable(texts.get(setting.name()))
          .filter(given -> !(setting.isRequired() && given.get(0).isBlank()))
          .or(() -> setting.defaultText(this).map(List::of))
          .or(() -> Optional.of(List.<String>of()).filter(none -> setting.is(Trait.REPEATED)))
          .map(setting::parse)
          .map(step);
    } catch (InputException e) {
      throw error(setting, requireNonNull(e.getMessage()));
    }
  }

  /** Its value or its default; an error if it has neither. */
  public <T> T get(Setting<T> setting) {
    return get(setting, value -> value);
  }

  public <T, U> U get(Setting<T> setting, Function<T, U> step) {
    return find(setting, step)
        .orElseThrow(
            () ->
                InputException.usage(
                    place(setting)
                        + " is missing. Give it a value, such as "
                        + setting.example()
                        + "."));
  }

  public Settings with(Setting<?> setting, String text) {
    Map<String, List<String>> more = new HashMap<>(texts);
    more.put(setting.name(), List.of(text));
    return new Settings(more, places, prefix);
  }

  public Settings without(Setting<?> setting) {
    Map<String, List<String>> fewer = new HashMap<>(texts);
    fewer.remove(setting.name());
    return new Settings(fewer, places, prefix);
  }

  public Settings withDefault(Setting<?> setting, String text) {
    return has(setting) ? this : with(setting, text);
  }

  /** The stored form of some settings, defaults too, by their names in alphabetical order. */
  public Map<String, String> canonical(List<Setting<?>> settings) {
    Map<String, String> stored = new TreeMap<>();
    settings.forEach(
        setting -> canonical(setting).ifPresent(text -> stored.put(setting.name(), text)));
    return stored;
  }

  private <T> Optional<String> canonical(Setting<T> setting) {
    return find(setting, setting::write);
  }

  /** What {@code run.json} says of some settings. */
  public Map<String, Object> recorded(List<Setting<?>> settings) {
    Map<String, Object> values = new TreeMap<>();
    for (Setting<?> setting : settings) {
      if (!setting.is(Trait.UNRECORDED)) {
        (setting.is(Trait.ALWAYS_RECORDED)
                    || (setting.is(Trait.SWITCH) && has(setting))
                    || texts.getOrDefault(setting.name(), List.of()).size() > 1
                ? find(setting)
                : text(setting))
            .ifPresent(
                value ->
                    values.put(
                        setting.name(),
                        value instanceof Enum<?> constant ? Wording.label(constant) : value));
      }
    }
    return values;
  }

  public InputException error(Setting<?> setting, String complaint) {
    return InputException.usage(place(setting) + ": " + complaint);
  }

  private String place(Setting<?> setting) {
    return places.getOrDefault(setting.name(), prefix + setting.name());
  }
}
