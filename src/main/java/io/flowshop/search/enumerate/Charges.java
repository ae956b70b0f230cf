package io.flowshop.search.enumerate;

import io.flowshop.line.Line;
import io.flowshop.objective.Penalty;
import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.CostTable;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.search.kernel.LaneValues;
import java.util.Arrays;

/**
 * Works out what the jobs after the heads cost in each lane of a {@link CostTable}. It reads them
 * from an order that its enumerator writes in place. Each position has a row of totals, so that the
 * enumerator can go back and try another job there.
 */
abstract sealed class Charges permits JoinCharges, CycleCharges {
  final Line line;
  final CostTable table;
  final int[] order;

  /** By job. One that no order can miss is brought forward, to fit the lanes. */
  final long[] deadlines;

  final long[] weights;

  /** By position: the state that the jobs after the heads would leave by themselves. */
  final long[][] ownStates;

  /** The first position after the jobs that the lanes hold. */
  int tailStart;

  Charges(Problem problem, Kernel kernel, int[] order, int rows) {
    Penalty penalty = problem.cost().penalty().orElseThrow();
    this.order = order;
    line = problem.line();
    table = kernel.costTable(rows, penalty, ceiling(problem));
    long latest = line.ceiling();
    deadlines = Arrays.stream(penalty.deadlines()).map(time -> Math.min(time, latest)).toArray();
    weights = penalty.weights();
    ownStates = new long[order.length + 1][line.stateSize()];
  }

  /** No value, time or lateness is greater. */
  static long ceiling(Problem problem) {
    long earliest =
        Arrays.stream(problem.cost().penalty().orElseThrow().deadlines()).min().orElseThrow();
    return Math.max(problem.ceiling(), problem.line().ceiling() - Math.min(0, earliest));
  }

  /**
   * Turns to so many heads that end before a position, and returns how many lanes to {@link #load}.
   */
  final int start(int heads, int to) {
    tailStart = to;
    ownStates[to] = line.firstState();
    return table.use(heads);
  }

  /** Takes in the cost's state after the head that the order now has. */
  abstract void load(int lane, long[] state);

  /** Puts the order's job in a position after those before it. */
  abstract void append(int position);

  /** The values, once the order is whole. */
  abstract LaneValues finish();

  /** The makespan's state has no entry for the cost, which is the last completion. */
  final long costOf(long[] state) {
    return state.length > ownStates[0].length ? state[state.length - 1] : line.settled(state);
  }
}
