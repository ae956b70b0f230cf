package io.flowshop.io.read;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Tells the two forms of table apart, whether the rows came from text, a sheet or JSON. */
public final class Tables {
  /**
   * A table's rows. The long form may have millions, so they come as a stream, more than once.
   *
   * @param commaLocale whether the file's form suggests that a point may group thousands
   */
  public record Source(Supplier<Stream<Row>> all, boolean commaLocale) {
    public Stream<Row> rows() {
      return all.get().filter(row -> row.width() > 0);
    }
  }

  private Tables() {}

  static Draft read(Source source, Hints given, Remarks remarks) {
    boolean hasLists = given.ignore().size() > 1 || given.machines().size() > 1;
    Stream<String> top =
        source.rows().limit(hasLists ? Row.MARGIN : 0).flatMap(row -> row.texts().stream());
    Hints hints = given.rejoined(top.filter(text -> !Times.looksLikeOne(text)));
    Optional<LongForm> longForm = LongForm.recognise(source::rows, hints, remarks);
    if (longForm.isPresent() && hints.rows().isPresent()) {
      remarks.note("--rows does not apply: each row is one job on one machine.");
    }
    Draft draft =
        longForm.isPresent()
            ? longForm.get().read(hints, remarks)
            : new WideTable(source.rows(), hints, remarks).read();
    draft.commaLocale = source.commaLocale();
    return draft;
  }
}
