package io.flowshop.io.read;

import io.flowshop.io.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;

/** What a benchmark file holds after its times: due dates, weights, releases and setups. */
record Sections(Draft draft, List<Row> setups, Remarks remarks) {
  private static final Pattern SETUPS = Pattern.compile("(?i)SSD|M\\d+|setup.*");

  /** Each row under "Reldue" is a release, a due date, a number without use, and a weight. */
  private static final int RELDUE_WIDTH = 4;

  /** The draft with the data of these lines, each run of numbers being one section. */
  static Draft addTo(Draft draft, List<Block.Line> lines, Remarks remarks) {
    Sections sections = new Sections(draft, new ArrayList<>(), remarks);
    Cell caption = Cell.ZERO.withText("");
    List<Row> rows = new ArrayList<>();
    for (Block.Line line : lines) {
      if (line.numeric()) {
        rows.add(line.text().row());
      } else {
        sections.read(caption, rows);
        rows = new ArrayList<>();
        caption = new Cell(line.text().caption(), line.text().number(), 1);
      }
    }
    sections.read(caption, rows);
    if (!sections.setups.isEmpty()) {
      sections.addSetups();
    }
    return draft;
  }

  private void read(Cell caption, List<Row> rows) {
    if (rows.isEmpty()) {
      return;
    }
    Heading heading = Heading.of(caption.text());
    int cells = rows.stream().mapToInt(Row::width).sum();
    boolean square = rows.stream().allMatch(row -> row.width() == draft.jobs);
    if (SETUPS.matcher(caption.text()).matches()
        || (caption.text().isEmpty() && square && rows.size() == draft.jobs * draft.machines)) {
      setups.addAll(rows);
    } else if (heading.is(Term.MACHINE)) {
      checkRoutes(rows);
    } else if (heading.is(Term.DUE)
        && rows.size() == draft.jobs
        && cells == RELDUE_WIDTH * draft.jobs) {
      add(Role.RELEASE, caption, job -> unlessAbsent(rows.get(job).cell(0), "0"));
      add(Role.DUE, caption, job -> unlessAbsent(rows.get(job).cell(1), ""));
      add(Role.WEIGHT, caption, job -> unlessAbsent(rows.get(job).cell(3), "1"));
    } else if (Role.of(heading.term()).isJobData() && cells == draft.jobs) {
      List<Cell> all = rows.stream().flatMap(row -> row.cells().stream()).toList();
      add(Role.of(heading.term()), caption, all::get);
    } else {
      reportSkipped(caption, rows.get(0));
    }
  }

  private void add(Role role, Cell caption, IntFunction<Cell> cells) {
    draft.jobData.put(role, Column.of(caption, draft.jobs, cells, false));
    remarks.part("section", caption.text(), role, "");
  }

  private void addSetups() {
    setups.forEach(row -> Grid.checkWidth(row, draft.jobs, setups.get(0)));
    if (setups.size() != draft.jobs * draft.machines) {
      Cell first = setups.get(0).cell(0);
      throw first.error(
          "the setups have %s. Give each of the %s machines a row for each of the %s jobs.",
          Text.plural(setups.size(), "row"), draft.machines, draft.jobs);
    }
    remarks.part("section", "from line " + setups.get(0).line, Role.SETUP, "between jobs");
    for (int from = 0; from < setups.size(); from += draft.jobs) {
      draft.setups.add(setups.subList(from, from + draft.jobs));
    }
  }

  /** Taillard's job shops list each job's machines after the times. */
  private static void checkRoutes(List<Row> rows) {
    for (Row row : rows) {
      if (!row.texts().equals(rows.get(0).texts())) {
        throw MachinePairs.jobShop(row.cell(0), rows.get(0));
      }
    }
  }

  private void reportSkipped(Cell caption, Row first) {
    String skipped =
        "The numbers after the processing times are skipped, from line " + first.line + " on";
    boolean likeTimes =
        List.of(draft.jobs, draft.machines, 2 * draft.machines).contains(first.width());
    if (caption.text().isEmpty() && likeTimes && first.width() > 2) {
      remarks.warn(skipped + ". If they are more times, correct the header.");
    } else {
      remarks.note(skipped + (caption.text().isEmpty() ? "." : " (" + caption.quoted() + ")."));
    }
  }

  private static Cell unlessAbsent(Cell cell, String instead) {
    return cell.text().equals("-1") ? cell.withText(instead) : cell;
  }
}
