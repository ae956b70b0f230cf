package io.flowshop.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flowshop.io.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Builds markup. Every value that is put into a template is escaped, so names stay text. */
final class Html {
  /** A table with more columns than this fits no page. */
  private static final int MOST_COLUMNS = 13;

  private final StringBuilder markup = new StringBuilder();

  /** The start of a page, up to its body. */
  static Html page(String title) {
    try (InputStream css = requireNonNull(Html.class.getResourceAsStream("report.css"))) {
      return new Html()
          .add(
              "<!DOCTYPE html>\n"
                  + "<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\""
                  + " content=\"width=device-width, initial-scale=1\">\n"
                  + "<title>{}</title>\n",
              title)
          .add("<style>\n" + new String(css.readAllBytes(), UTF_8) + "</style></head><body>\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Appends a template, with each {} replaced by the next value. Doubles are coordinates. */
  Html add(String template, Object... values) {
    int from = 0;
    for (Object value : values) {
      int at = template.indexOf("{}", from);
      markup
          .append(template, from, at)
          .append(
              value instanceof Double real
                  ? Table.text(Math.rint(1000 * real) / 1000)
                  : escaped(Table.text(value)));
      from = at + 2;
    }
    markup.append(template, from, template.length());
    return this;
  }

  Html table(Table table) {
    return table(table, 0, table.rows().size(), row -> "");
  }

  /**
   * Some of a table's rows, each with its own classes. Every cell also carries its heading, so that
   * on a narrow page a wide row can be laid out as labelled figures.
   */
  Html table(Table table, int from, int to, IntFunction<String> rowClasses) {
    List<String> headings = table.columns();
    List<String> classes =
        IntStream.range(0, headings.size())
            .mapToObj(column -> table.isWords(column) ? "words" : "number")
            .toList();
    add(
        "<table class=\"{}\"><thead><tr>",
        headings.size() > MOST_COLUMNS ? "stacked" : headings.size() > 3 ? "wide" : "");
    for (int column = 0; column < classes.size(); column++) {
      add("<th class=\"{}\">{}</th>", classes.get(column), headings.get(column));
    }
    add("</tr></thead><tbody>");
    for (int index = from; index < to; index++) {
      List<Object> row = table.rows().get(index);
      add("<tr class=\"{}\">", rowClasses.apply(index));
      for (int column = 0; column < classes.size(); column++) {
        add(
            "<td class=\"{}\" data-label=\"{}\">{}</td>",
            classes.get(column),
            headings.get(column),
            Table.text(row.get(column)));
      }
      add("</tr>\n");
    }
    return add("</tbody></table>\n");
  }

  Html facts(Map<String, String> facts) {
    add("<dl>");
    facts.forEach((label, fact) -> add("<dt>{}</dt><dd>{}</dd>\n", label, fact));
    return add("</dl>\n");
  }

  Html heading(String title) {
    return add("<h2>{}</h2>\n", title);
  }

  @Override
  public String toString() {
    return markup.toString();
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
