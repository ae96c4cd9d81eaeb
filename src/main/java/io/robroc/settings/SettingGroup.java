package io.robroc.settings;

import io.robroc.settings.Setting.Trait;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;

/**
 * Settings that belong together. Declaring one here adds it to every command that takes the group.
 * A parser's errors need not name the setting. Help runs without any library, so a declaration must
 * not run a parser.
 */
public final class SettingGroup {
  private final List<Setting<?>> settings = new ArrayList<>();

  /** Several lists end to end, with each setting once. */
  @SafeVarargs
  public static List<Setting<?>> join(List<? extends Setting<?>>... lists) {
    Set<Setting<?>> all = new LinkedHashSet<>();
    for (List<? extends Setting<?>> list : lists) {
      all.addAll(list);
    }
    return List.copyOf(all);
  }

  /** In the order of their declarations. */
  public List<Setting<?>> list() {
    return List.copyOf(settings);
  }

  public <T> Setting<T> of(String name, String label, String help, Function<String, T> parser) {
    return add(new Setting<>(name, label, help, texts -> parser.apply(texts.get(0))));
  }

  public Setting<String> text(String name, String label, String help) {
    return of(name, label, help, text -> text);
  }

  public Setting<List<String>> repeated(String name, String label, String help) {
    return add(new Setting<List<String>>(name, label, help, List::copyOf)).with(Trait.REPEATED);
  }

  public Setting<Boolean> onOff(String name, String help) {
    return of(name, "", help, Boolean::valueOf).with(Trait.SWITCH);
  }

  public <E extends Enum<E>> Setting<E> choice(String name, String label, String help, E fallback) {
    List<E> choices = List.of(fallback.getDeclaringClass().getEnumConstants());
    return of(name, label, help, text -> Parsers.choice(text, choices, Wording::label))
        .byDefault(Wording.label(fallback));
  }

  /** A finite number that passes a test; the rule says which in words. */
  public Setting<Double> number(
      String name, String label, String help, DoublePredicate test, String rule) {
    return of(name, label, help, text -> Parsers.number(text, test, rule)).with(Trait.NUMBER);
  }

  public Setting<Integer> whole(String name, String label, String help, int least, int most) {
    return of(name, label, help, text -> Parsers.whole(text, least, most)).with(Trait.WHOLE);
  }

  private <T> Setting<T> add(Setting<T> setting) {
    settings.add(setting);
    return setting;
  }
}
