package io.flowshop.io.read;

import io.flowshop.util.Lists;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The names of months and days in the vocabulary's languages, whole or cut short. */
public final class CalendarWords {
  private static final List<Locale> LANGUAGES =
      Stream.of("en", "de", "fr", "es", "pt", "it", "nl", "pl", "tr", "id", "zh", "ja")
          .map(Locale::forLanguageTag)
          .toList();

  private CalendarWords() {}

  static Optional<Month> month(String word) {
    return find(word, 3, Month.values(), Month::getDisplayName);
  }

  public static Optional<DayOfWeek> day(String word) {
    return find(
        word, word.matches("\\p{IsHan}+") ? 1 : 2, DayOfWeek.values(), DayOfWeek::getDisplayName);
  }

  private interface Naming<T> {
    String name(T value, TextStyle style, Locale language);
  }

  /** The only value whose name starts with the word, in the first language that has just one. */
  private static <T> Optional<T> find(String word, int shortest, T[] values, Naming<T> naming) {
    String start = Vocabulary.folded(word);
    for (Locale language : start.length() < shortest ? List.<Locale>of() : LANGUAGES) {
      Predicate<T> fits =
          value ->
              Stream.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT)
                  .map(style -> Vocabulary.folded(naming.name(value, style, language)))
                  .anyMatch(name -> name.startsWith(start));
      List<T> found = Lists.filter(List.of(values), fits);
      if (found.size() == 1) {
        return Optional.of(found.get(0));
      }
    }
    return Optional.empty();
  }
}
