package io.flowshop.io.read;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Tells which way round a table is, from the labels along its two edges.
 *
 * @param corner what the corner says of the rows
 */
record Axes(Heading corner, List<Heading> rows, List<Heading> columns) {
  private static final int SAMPLE = 40;

  static Axes of(String corner, Stream<Cell> rowLabels, Stream<Cell> columnLabels) {
    return new Axes(Header.ofRows(corner), headings(rowLabels), headings(columnLabels));
  }

  /**
   * Which way round the table is. Labels outweigh the corner: the paper's Table I has "Jobs" above
   * its column of machines.
   */
  Orientation orientation(Hints hints, Remarks remarks) {
    Optional<Orientation> shown =
        hints
            .rows()
            .or(() -> either(hasAny(columns, hints.machines()), hasAny(rows, hints.machines())))
            .or(() -> bySeries(hints, remarks))
            .or(() -> byCorner(hints, remarks))
            .or(() -> either(areLikeMachines(columns), areLikeMachines(rows)));
    return shown.orElseGet(() -> remarks.byConvention(hints, Orientation.JOBS));
  }

  private Optional<Orientation> bySeries(Hints hints, Remarks remarks) {
    Optional<Orientation> shown =
        either(
            areSeries(rows, Term.JOB) || areSeries(columns, Term.MACHINE),
            areSeries(rows, Term.MACHINE) || areSeries(columns, Term.JOB));
    if (shown.equals(Optional.of(Orientation.MACHINES))
        && corner.is(Term.JOB)
        && !areSeries(columns, Term.JOB)
        && !areOrdinals(columns)
        && rows.get(0).label().matches("\\p{L}\\W*\\d+")) {
      // Only a series from 1 names machines or jobs: M4 and M6 could be screws.
      boolean fromOne = rows.get(0).label().matches("\\D*0*[01]");
      return Optional.of(
          inConflict(
              fromOne && !areLikeMachines(columns) ? Orientation.MACHINES : Orientation.JOBS,
              hints,
              remarks));
    }
    return shown;
  }

  private Optional<Orientation> byCorner(Hints hints, Remarks remarks) {
    if (corner.is(Term.JOB) && areOrdinals(columns) && areLikeMachines(rows)) {
      return Optional.of(inConflict(Orientation.MACHINES, hints, remarks));
    }
    return either(corner.is(Term.JOB), corner.is(Term.MACHINE, Term.STEP));
  }

  private Orientation inConflict(Orientation guess, Hints hints, Remarks remarks) {
    return remarks.byGuess(
        hints,
        guess,
        "The corner "
            + Cell.quote(corner.text())
            + " calls the rows jobs, but they are labelled like machines. The table");
  }

  /** The edge of the machines is also the one that has units and job data. */
  private static boolean areLikeMachines(List<Heading> labels) {
    return labels.stream()
            .anyMatch(
                label -> label.unit().isPresent() || label.is(Term.DUE, Term.QUANTITY, Term.JOB))
        || 2 * labels.stream().filter(label -> label.has(Term.PROCESS)).count() > labels.size();
  }

  private static boolean areSeries(List<Heading> labels, Term kind) {
    List<Heading> named = named(labels);
    return !named.isEmpty() && named.stream().allMatch(label -> label.series() == kind);
  }

  private static boolean areOrdinals(List<Heading> labels) {
    return named(labels).stream().allMatch(label -> label.text().matches("\\d+|[A-Z]|[IVX]+"));
  }

  private static List<Heading> named(List<Heading> labels) {
    return labels.stream()
        .filter(label -> !label.term().isJobData() && !label.is(Term.SUMMARY))
        .toList();
  }

  private static boolean hasAny(List<Heading> labels, List<String> names) {
    return labels.stream().anyMatch(label -> names.stream().anyMatch(label::matches));
  }

  private static Optional<Orientation> either(boolean jobRows, boolean machineRows) {
    return jobRows == machineRows
        ? Optional.empty()
        : Optional.of(jobRows ? Orientation.JOBS : Orientation.MACHINES);
  }

  private static List<Heading> headings(Stream<Cell> labels) {
    return labels
        .map(Cell::text)
        .filter(text -> !text.isEmpty())
        .limit(SAMPLE)
        .map(Heading::of)
        .toList();
  }
}
