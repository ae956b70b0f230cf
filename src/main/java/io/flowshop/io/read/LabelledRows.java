package io.flowshop.io.read;

import io.flowshop.model.InputException;
import io.flowshop.util.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rows such as "M1: 54 83 15", which are machines unless their labels name jobs. */
final class LabelledRows implements Layout {
  private static final Pattern LABELLED =
      Pattern.compile("(\\p{L}[^:,;\\t]{0,60}):[ \\t]+[-\\d].*");
  private static final Pattern SIZE = Pattern.compile("\\d{1,9}\\s+\\d{1,9}");
  private static final int SAMPLE = 20;

  @Override
  public List<Found> find(String text, Hints hints, Remarks remarks) {
    if (!isLabelled(text)) {
      return List.of();
    }
    List<Cell> labels = new ArrayList<>();
    List<Row> rows = new ArrayList<>();
    List<Column> lists = new ArrayList<>();
    TextLine size = null;
    for (TextLine line : TextLine.all(text)) {
      Optional<String> label = label(line);
      Term term = label.map(name -> Heading.of(name).term()).orElse(Term.UNKNOWN);
      if (label.isPresent() && Role.of(term).isJobData()) {
        Row row = timesOf(line);
        lists.add(Column.of(label.get(), row, row.width()));
      } else if (label.isPresent() && !term.isJobData() && term != Term.SUMMARY) {
        labels.add(new Cell(label.get(), line.number(), 1));
        rows.add(timesOf(line));
        Grid.checkSize(rows.size(), rows.get(0).width(), line.number());
        Grid.checkWidth(rows.get(rows.size() - 1), rows.get(0).width(), rows.get(0));
      } else if (rows.isEmpty() && SIZE.matcher(line.caption()).matches()) {
        size = line;
      } else if (label.isEmpty() && !rows.isEmpty() && line.row().hasNumber()) {
        throw new InputException(
            "line %d, column 1: this row does not start like the others, with a label, a colon and"
                + " a time. Correct it, or put # before it.",
            line.number());
      } else {
        remarks.note("Line " + line.number() + " is skipped: it holds no processing times.");
      }
    }
    if (rows.isEmpty()) {
      return List.of();
    }
    Orientation orientation = orientation(labels, hints, remarks);
    Draft draft = Draft.ofRows("labelled text", rows, orientation);
    (orientation == Orientation.JOBS ? draft.jobNames : draft.machineNames).addAll(labels);
    if (size != null && !String.join(" ", size.cells()).equals(draft.jobs + " " + draft.machines)) {
      throw new InputException(
          "line %d, column 1: the header '%s' disagrees with the %d jobs on %d machines that"
              + " follow. Correct one of the two.",
          size.number(), size.caption(), draft.jobs, draft.machines);
    }
    lists.forEach(list -> draft.addList("row", list, remarks));
    return Found.only(draft);
  }

  /** "Seed: 5" and the like are captions of another layout, whose rows have no labels. */
  private static boolean isLabelled(String text) {
    List<TextLine> sample =
        TextLine.of(text)
            .limit(SAMPLE)
            .dropWhile(line -> label(line).isEmpty() || line.caption().startsWith("LBCmax"))
            .toList();
    long labelled = sample.stream().filter(line -> label(line).isPresent()).count();
    return !sample.isEmpty()
        && 2 * labelled >= sample.size()
        && (labelled == sample.size()
            || label(sample.get(0)).filter(LabelledRows::isNumbered).isPresent());
  }

  private static Orientation orientation(List<Cell> labels, Hints hints, Remarks remarks) {
    Set<Term> kinds = Set.copyOf(Lists.map(labels, label -> label.heading().series()));
    if (kinds.equals(Set.of(Term.JOB))) {
      return hints.rows().orElse(Orientation.JOBS);
    }
    return kinds.equals(Set.of(Term.MACHINE))
        ? hints.rows().orElse(Orientation.MACHINES)
        : remarks.byConvention(hints, Orientation.MACHINES);
  }

  private static boolean isNumbered(String label) {
    return Heading.of(label).series() != Term.UNKNOWN;
  }

  private static Optional<String> label(TextLine line) {
    Matcher labelled = LABELLED.matcher(line.caption());
    return labelled.matches() ? Optional.of(labelled.group(1).strip()) : Optional.empty();
  }

  private static Row timesOf(TextLine line) {
    int from = line.file().indexOf(':', line.from()) + 1;
    TextLine rest = new TextLine(line.file(), from, line.to(), line.number(), false);
    return new Row(line.number(), Lists.map(rest.cells(), cell -> cell.replaceFirst("[,;]$", "")));
  }
}
