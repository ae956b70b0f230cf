package io.flowshop.objective;

import io.flowshop.line.Reliability;

/** A cycle's mean is at least its length, plus what each of its operations would lose alone. */
final class ExpectedTimeBound implements LowerBound {
  private final ExpectedTime cost;
  private final LowerBound makespan;
  private final Reliability reliability;
  private final int machines;

  /** The line's state with the open cycles alone, as if no time had passed before them. */
  private final long[] open;

  ExpectedTimeBound(ExpectedTime cost, LowerBound makespan) {
    this.cost = cost;
    this.makespan = makespan;
    reliability = cost.shop.reliability();
    machines = cost.shop.machines();
    open = new long[machines];
  }

  @Override
  public long of(long[] state, int[] order, int length) {
    System.arraycopy(state, 1, open, 1, machines - 1);
    double ticks = (double) makespan.of(open, order, length);
    for (int cycle = 1; cycle < machines; cycle++) {
      ticks +=
          (state[cycle] + reliability.repair())
              * Math.expm1(state[cost.firstHazard + cycle - 1] * ExpectedTime.HAZARD_STEP);
    }
    for (int position = length; position < order.length; position++) {
      ticks += cost.leastLosses[order[position]];
    }
    int cycles = order.length - length + machines - 1;
    ticks += (ticks + cycles * reliability.repair()) * Math.expm1(reliability.perCycle());
    // Each cycle may be rounded down by half a step, and these doubles are not exact either.
    long rest = (long) (ticks * cost.stepsPerTick * (1 - 1e-11)) - cycles;
    return Math.max(state[0] + rest, length == 0 ? 0 : cost.value(state, order, length));
  }
}
