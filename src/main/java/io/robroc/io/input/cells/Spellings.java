package io.robroc.io.input.cells;

import java.text.Normalizer;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * R, pandas and Arrow each spell a boolean in their own way, and a stored model may have accents
 * apart from their letters. Neither must hide a level.
 */
public final class Spellings {
  private static final List<List<String>> ALIKE =
      List.of(List.of("TRUE", "True", "true"), List.of("FALSE", "False", "false"));

  private Spellings() {}

  /** The texts, respelled if they are not known and exactly one other spelling is. */
  public static List<String> known(List<String> texts, Predicate<List<String>> isKnown) {
    if (isKnown.test(texts)) {
      return texts;
    }
    Stream<List<String>> spellings = Stream.of(List.of());
    for (String text : texts) {
      spellings =
          spellings.flatMap(
              start ->
                  of(text).stream()
                      .map(next -> Stream.concat(start.stream(), Stream.of(next)).toList()));
    }
    List<List<String>> matches = spellings.filter(isKnown).toList();
    return matches.size() == 1 ? matches.get(0) : texts;
  }

  /** The place of a text among the levels, or -1. */
  public static int level(String text, List<String> levels) {
    return levels.indexOf(known(List.of(text), levels::containsAll).get(0));
  }

  private static List<String> of(String text) {
    return ALIKE.stream()
        .filter(words -> words.contains(text))
        .findAny()
        .orElseGet(
            () ->
                Stream.of(text, Normalizer.normalize(text, Normalizer.Form.NFD))
                    .distinct()
                    .toList());
  }
}
