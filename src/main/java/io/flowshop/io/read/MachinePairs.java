package io.flowshop.io.read;

import io.flowshop.model.InputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Job rows of "machine time" pairs, as in VRF and the OR-Library. Machines count from 0 or 1. */
final class MachinePairs {
  private MachinePairs() {}

  static Draft read(List<Row> rows, Hints hints) {
    if (hints.rows().equals(Optional.of(Orientation.MACHINES))) {
      throw new InputException(
          "its rows are jobs, each with pairs of a machine and a time. Leave --rows out.");
    }
    Row first = rows.get(0);
    int machines = first.width() / 2;
    int[] route = route(first, machines);
    for (Row row : rows) {
      int step = Arrays.mismatch(route, route(row, machines));
      if (step >= 0) {
        throw jobShop(row.cell(2 * step), first);
      }
    }
    int least = Arrays.stream(route).min().orElseThrow();
    String layout = "benchmark text of machine-time pairs with " + Orientation.JOBS.words();
    Draft draft =
        new Draft(layout, rows.size(), machines, (job, at) -> rows.get(job).cell(2 * at + 1));
    for (int step = 0; step < machines; step++) {
      draft.machineNames.add(first.cell(2 * step).withText("M" + (route[step] - least + 1)));
    }
    return draft;
  }

  static InputException jobShop(Cell cell, Row first) {
    return cell.error(
        "this job visits the machines in another order than the job on line %s, so the file is a"
            + " job shop. Flowshop needs one machine order for all jobs; use a job shop solver.",
        first.line);
  }

  private static int[] route(Row row, int machines) {
    int[] route = new int[machines];
    BitSet seen = new BitSet();
    for (int step = 0; step < machines; step++) {
      Cell cell = row.cell(2 * step);
      boolean isNumber = cell.text().length() < 6 && Times.isWhole(cell.text());
      route[step] = isNumber ? Integer.parseInt(cell.text()) : Integer.MAX_VALUE;
      if (route[step] > machines
          || seen.get(route[step])
          || (route[step] % machines == 0 && seen.get(machines - route[step]))) {
        throw cell.error(
            "%s should be a machine's number, since the row has two numbers per machine. Number the"
                + " %s machines from 0 or 1, once each, or correct the header.",
            cell.quoted(), machines);
      }
      seen.set(route[step]);
    }
    return route;
  }
}
