package io.flowshop.io.read;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a column's cells look like, judged from a sample of those that are not empty.
 *
 * @param typical the median of its numbers that are not zero, or NaN
 * @param distinct whether every cell is filled and unlike the others
 * @param timed whether its cells carry a unit of time
 */
record Values(Kind kind, int filled, double typical, boolean distinct, boolean timed) {
  private static final int SAMPLE = 200;
  private static final Pattern IDENTIFIER = Pattern.compile("0\\d+|\\d{4,}");
  private static final Pattern MEASURED = Pattern.compile("\\p{Sc} ?\\d.*|[\\d.,]+ ?(\\D{1,12})");

  enum Kind {
    EMPTY,
    TIMES,
    /** Whole numbers that are long or start with 0, and do not repeat. */
    IDENTIFIERS,
    DATES,
    /** Amounts in a unit that is not of time, such as "3 kg". */
    MEASURES,
    TEXT,
    /** Mostly text, but some of it could be meant as times. */
    MIXED
  }

  static Values of(Column column) {
    int count = Math.min(SAMPLE, column.size());
    List<String> sample =
        IntStream.range(0, count)
            .mapToObj(index -> column.cell((int) ((long) index * column.size() / count)).text())
            .filter(text -> !text.isEmpty())
            .toList();
    double[] numbers =
        sample.stream().mapToDouble(Times::roughly).filter(number -> number > 0).sorted().toArray();
    boolean distinct = Set.copyOf(sample).size() == count;
    return new Values(
        kind(sample, distinct),
        sample.size(),
        numbers.length == 0 ? Double.NaN : numbers[numbers.length / 2],
        distinct,
        sample.stream()
            .anyMatch(text -> Times.looksLikeOne(text) && text.matches(".*(?::.*|\\p{L}\\.?)")));
  }

  boolean isNumeric() {
    return kind == Kind.TIMES || kind == Kind.IDENTIFIERS;
  }

  private static Kind kind(List<String> sample, boolean distinct) {
    List<String> given = sample.stream().filter(text -> !Times.isSkipMark(text)).toList();
    if (given.isEmpty()) {
      return sample.isEmpty() ? Kind.EMPTY : Kind.TIMES;
    }
    if (2 * given.stream().filter(Dates::looksLikeOne).count() > given.size()) {
      return Kind.DATES;
    }
    long times = given.stream().filter(Times::looksLikeOne).count();
    if (2 * times >= given.size()) {
      return distinct && given.size() > 1 && given.stream().allMatch(IDENTIFIER.asMatchPredicate())
          ? Kind.IDENTIFIERS
          : Kind.TIMES;
    }
    if (given.stream().allMatch(Values::isMeasure)) {
      return Kind.MEASURES;
    }
    // A formula's error, or a number in a unit that is unknown here, may well be a time.
    return times > 0
            || given.stream()
                .anyMatch(MEASURED.asMatchPredicate().or(text -> text.matches("#[A-Z/0]+[!?]?")))
        ? Kind.MIXED
        : Kind.TEXT;
  }

  private static boolean isMeasure(String text) {
    Matcher measured = MEASURED.matcher(text);
    return measured.matches()
        && (measured.group(1) == null
            || Heading.of(measured.group(1)).is(Term.MEASURE, Term.QUANTITY));
  }
}
