package io.flowshop.io.write;

import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The files that a result may have, in the groups in which they come. A run claims them before it
 * starts.
 */
public enum FileGroup {
  ALWAYS(ResultFolder.RESULT, ResultFolder.REPORT, "times.csv"),
  SCHEDULES(
      ResultFolder.WORKBOOK,
      "sequence.csv",
      "orders.csv",
      "operations.csv",
      "machines.csv",
      "cycles.csv"),
  CALENDAR("closed.csv"),
  DISTRIBUTION("distribution.csv", "quantiles.csv"),
  TAILS("tails.csv"),
  TOP("top.csv"),
  FAILURES("states.csv", "transitions.csv"),
  REUSE("reuse.csv"),
  COMPARISON("comparison.csv", "heuristics.csv"),
  SWEEP("sweep.csv", "sweep_rounds.csv"),
  CONVERGENCE("convergence.csv"),
  EXPORT("orders.parquet");

  private final String names;

  FileGroup(String... names) {
    this.names = String.join(" ", names);
  }

  public Stream<String> names() {
    return Arrays.stream(names.split(" "));
  }
}
