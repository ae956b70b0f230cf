package io.flowshop.io.read;

import io.flowshop.model.InputException;
import io.flowshop.model.Instance;
import io.flowshop.util.Lists;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One line's cells, packed in one string: a table may have ten million of them. */
public final class Row {
  /** Room for titles, headers, labels and totals around the largest table. */
  static final int MARGIN = 100;

  static final int LONGEST = Instance.MAX_JOBS + MARGIN;

  final int line;

  private final String packed;
  private final int[] ends;
  private final int filledCount;

  /** Trims each cell, and drops the empty ones at the end. */
  Row(int line, List<String> cells) {
    this.line = line;
    StringBuilder text = new StringBuilder();
    int[] offsets = new int[cells.size()];
    int width = 0;
    int filled = 0;
    for (int column = 0; column < offsets.length; column++) {
      String cell = trim(cells.get(column));
      offsets[column] = text.append(cell).length();
      width = cell.isEmpty() ? width : column + 1;
      filled += cell.isEmpty() ? 0 : 1;
    }
    filledCount = filled;
    packed = text.toString();
    ends = Arrays.copyOf(offsets, width);
  }

  static InputException tooLarge(int line) {
    return new InputException(
        "line %d: the table is past the limits of %,d jobs and %,d machines. Use a smaller"
            + " instance.",
        line, Instance.MAX_JOBS, Instance.MAX_MACHINES);
  }

  /** Spreadsheets also leave no-break and zero-width spaces. */
  static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF));
  }

  int width() {
    return ends.length;
  }

  /** The cell's text; empty past the end of the row. */
  String text(int column) {
    return column < ends.length ? packed.substring(start(column), ends[column]) : "";
  }

  boolean isEmpty(int column) {
    return column >= ends.length || start(column) == ends[column];
  }

  public Cell cell(int column) {
    return new Cell(text(column), line, column + 1);
  }

  Heading heading(int column) {
    return Heading.of(text(column));
  }

  /** Whether a cell is meant as a time, valid or not. */
  boolean hasNumber(int column) {
    return Times.looksLikeOne(text(column));
  }

  /** The cells of these columns alone. */
  Row select(int[] columns) {
    return new Row(line, Arrays.stream(columns).mapToObj(this::text).toList());
  }

  /** This row with other texts in some columns. */
  Row with(Set<Integer> columns, IntFunction<String> texts) {
    if (columns.isEmpty()) {
      return this;
    }
    int width = Math.max(width(), Collections.max(columns) + 1);
    return new Row(line, Lists.of(width, at -> columns.contains(at) ? texts.apply(at) : text(at)));
  }

  /** The cells that are not empty. */
  List<Cell> cells() {
    return filled().mapToObj(this::cell).toList();
  }

  /** The texts that are not empty. */
  List<String> texts() {
    return filled().mapToObj(this::text).toList();
  }

  String firstText() {
    return text(filled().findFirst().orElse(0));
  }

  /** The columns that are not empty. */
  IntStream filled() {
    return IntStream.range(0, ends.length).filter(column -> !isEmpty(column));
  }

  int filledCount() {
    return filledCount;
  }

  void markFilled(BitSet columns) {
    if (filledCount == ends.length) {
      columns.set(0, filledCount);
    } else {
      filled().forEach(columns::set);
    }
  }

  boolean hasNumber() {
    return filled().anyMatch(this::hasNumber);
  }

  private int start(int column) {
    return column == 0 ? 0 : ends[column - 1];
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (to > from && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }
}
