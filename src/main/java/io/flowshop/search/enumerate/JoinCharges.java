package io.flowshop.search.enumerate;

import io.flowshop.line.Shop;
import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.BackTable;
import io.flowshop.search.kernel.CostTable;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.search.kernel.LaneValues;

/** A job's completion is one join: of the head's front with the back of the tail up to that job. */
final class JoinCharges extends Charges {
  private static final int FRONTS = CostTable.FIRST_ROW;

  private final StretchBacks backs;
  private final boolean hasReleases;

  /** The back less the deadline, with the table's spare rows. */
  private final long[] lateness;

  JoinCharges(Problem problem, Kernel kernel, int[] order) {
    super(
        problem,
        kernel,
        order,
        FRONTS + BackTable.rowsFor(problem.line().stateSize()) + order.length + 1);
    backs = new StretchBacks(line);
    hasReleases = line.shop().hasReleases();
    lateness = new long[BackTable.rowsFor(line.stateSize())];
  }

  @Override
  void load(int lane, long[] state) {
    for (int entry = 0; entry < ownStates[0].length; entry++) {
      table.set(FRONTS + entry, lane, state[entry]);
    }
    table.set(totalsBefore(tailStart), lane, costOf(state));
  }

  @Override
  void append(int position) {
    int job = order[position];
    long[] back = backs.of(order, tailStart, position);
    for (int entry = 0; entry < lateness.length; entry++) {
      lateness[entry] = (entry < back.length ? back[entry] : 0) - deadlines[job];
    }
    long floor = 0;
    if (hasReleases) {
      // A back knows of no release, but the tail by itself ends no later than after a head.
      line.append(
          ownStates[position], Shop.jobBefore(order, position), job, ownStates[position + 1]);
      floor = Math.max(0, line.makespan(ownStates[position + 1]) - deadlines[job]);
    }
    table.chargeJoin(
        FRONTS, lateness, floor, weights[job], totalsBefore(position), totalsBefore(position + 1));
  }

  @Override
  LaneValues finish() {
    if (tailStart == order.length) {
      table.look(totalsBefore(tailStart));
    }
    return table;
  }

  private int totalsBefore(int position) {
    return FRONTS + lateness.length + position;
  }
}
