package io.flowshop.io.read;

import io.flowshop.io.Text;
import io.flowshop.model.InputException;
import io.flowshop.model.Unit;
import io.flowshop.util.Lists;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a file, and where it is. Columns count cells from 1.
 *
 * @param unit the unit that its heading names
 * @param rate what its heading says that it is, if that is no plain time
 */
public record Cell(String text, int line, int column, @Nullable Unit unit, @Nullable Rate rate) {
  /** What stands for a time that the file need not give. */
  public static final Cell ZERO = new Cell("0", 0, 0);

  /** What stands for an operation that the file does not list. */
  static final Cell UNLISTED = ZERO.withText("-");

  private static final int LONGEST_QUOTE = 40;

  Cell(String text, int line, int column) {
    this(text, line, column, null, null);
  }

  public static List<String> texts(List<Cell> cells) {
    return Lists.map(cells, Cell::text);
  }

  public Heading heading() {
    return Heading.of(text);
  }

  Cell under(Heading heading) {
    return heading.unit().isEmpty()
        ? this
        : new Cell(text, line, column, heading.unit().get(), heading.rate().orElse(null));
  }

  /** With this unit, unless it has one. */
  Cell orIn(Optional<Unit> other) {
    return unit != null || other.isEmpty() ? this : new Cell(text, line, column, other.get(), null);
  }

  public Cell withText(String value) {
    return new Cell(value, line, column, unit, rate);
  }

  public String place() {
    return "line " + line + ", column " + column;
  }

  /** The text, short and printable enough for a message. */
  public String quoted() {
    return quote(text);
  }

  public static String quote(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
  }

  public InputException error(String format, Object... values) {
    return new InputException("%s: %s", place(), Text.format(format, values));
  }
}
