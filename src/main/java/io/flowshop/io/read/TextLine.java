package io.flowshop.io.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A line of text whose cells are separated by spaces. It points into the file's text.
 *
 * @param afterBlank whether a blank line comes before it
 */
record TextLine(String file, int from, int to, int number, boolean afterBlank) {
  private static final int MOST_LINES = 400_000;
  private static final int LONGEST_CAPTION = 300;

  /** The lines that are neither blank nor comments, made as they are asked for. */
  static Stream<TextLine> of(String file) {
    return Stream.iterate(
        after(file, 0, 0), Objects::nonNull, line -> after(file, line.to + 1, line.number));
  }

  static List<TextLine> all(String file) {
    List<TextLine> lines = of(file).limit(MOST_LINES + 1).toList();
    if (lines.size() > MOST_LINES) {
      throw Row.tooLarge(lines.get(MOST_LINES).number);
    }
    return lines;
  }

  private static @Nullable TextLine after(String file, int start, int lastNumber) {
    boolean blank = false;
    int number = lastNumber;
    for (int from = start; from < file.length(); ) {
      int end = file.indexOf('\n', from);
      int to = end < 0 ? file.length() : end;
      int first = from;
      while (first < to && Row.isSpace(file.charAt(first))) {
        first++;
      }
      number++;
      if (first < to && !isComment(file, first)) {
        return new TextLine(file, from, to, number, blank);
      }
      blank |= first == to;
      from = to + 1;
    }
    return null;
  }

  /** "#3" is a name, and "#," a heading; any other # starts a comment, as do % and //. */
  static boolean isComment(String text, int at) {
    boolean hash =
        text.startsWith("#", at)
            && (at + 1 == text.length() || "0123456789,;\t".indexOf(text.charAt(at + 1)) < 0);
    return hash || text.startsWith("%", at) || text.startsWith("//", at);
  }

  /** The start of the line, without the spaces around it. */
  String caption() {
    return file.substring(from, Math.min(to, from + LONGEST_CAPTION)).strip();
  }

  /** The cells up to any comment. Double quotes keep a name with spaces in one cell. */
  List<String> cells() {
    List<String> cells = new ArrayList<>();
    countCells(cells, Integer.MAX_VALUE);
    return cells;
  }

  /** Counts the cells, and adds only the first few to the list. */
  int countCells(List<String> first, int wanted) {
    int count = 0;
    for (int at = from; at < to; at++) {
      if (Row.isSpace(file.charAt(at))) {
        continue;
      }
      if (isComment(file, at)) {
        break;
      }
      if (count > Row.LONGEST) {
        throw Row.tooLarge(number);
      }
      boolean quoted = file.charAt(at) == '"';
      int start = quoted ? ++at : at;
      while (at < to && (quoted ? file.charAt(at) != '"' : !Row.isSpace(file.charAt(at)))) {
        at++;
      }
      if (count++ < wanted) {
        first.add(file.substring(start, at));
      }
    }
    return count;
  }

  Row row() {
    return new Row(number, cells());
  }
}
