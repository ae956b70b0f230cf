package io.flowshop.io.read;

import java.util.Optional;
import java.util.stream.IntStream;

/** A column of a table while its role is being decided. */
final class Candidate {
  final int index;
  final Column column;
  final Heading heading;
  final Values values;

  /** Whether a flag gave the role, which then stands. */
  final boolean isAsked;

  Verdict verdict;

  Candidate(int index, Column column, Optional<Role> asked, boolean routing) {
    this.index = index;
    this.column = column;
    heading = column.heading();
    values = Values.of(column);
    isAsked = asked.isPresent();
    verdict =
        isAsked
            ? Verdict.clear(asked.get(), Remarks.AS_ASKED)
            : Verdict.of(column, values, routing);
  }

  boolean is(Role role) {
    return verdict.role() == role;
  }

  boolean isDoubted() {
    return !verdict.doubt().isEmpty();
  }

  /** About what it holds for a job. */
  double number(int job) {
    return Times.roughly(column.cell(job).text());
  }

  /** Whether it has each of 1 to N once, or of 10 to 10 N. */
  boolean countsUp() {
    double[] sorted =
        IntStream.range(0, column.size()).mapToDouble(this::number).sorted().toArray();
    return (sorted[0] == 1 || (sorted[0] == 10 && heading.is(Term.STEP, Term.ID)))
        && IntStream.range(0, sorted.length)
            .allMatch(rank -> sorted[rank] == (rank + 1) * sorted[0]);
  }
}
