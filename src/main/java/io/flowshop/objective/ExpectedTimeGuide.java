package io.flowshop.objective;

import java.util.Optional;

/** A guide whose clock runs in expected time. Its states are those of {@link ExpectedTime}. */
final class ExpectedTimeGuide extends Guide {
  private final ExpectedTime cost;

  ExpectedTimeGuide(ExpectedTime cost) {
    super(cost.line, Optional.empty());
    this.cost = cost;
  }

  @Override
  public boolean hasLineStates() {
    return false;
  }

  @Override
  public long[] firstState() {
    return cost.firstState();
  }

  @Override
  public void append(long[] state, int previous, int job, long[] next) {
    cost.append(state, previous, job, next);
  }

  /** The closed cycles count in full, and an open one the less the later it closes. */
  @Override
  public double clock(long[] state) {
    int machines = clockWeights.length;
    double ticks = 0;
    for (int cycle = 1; cycle < machines; cycle++) {
      double hazard = state[cost.firstHazard + cycle - 1] * ExpectedTime.HAZARD_STEP;
      ticks += state[cycle] * (1 + hazard) * clockWeights[cycle];
    }
    return state[0] / cost.stepsPerTick + ticks / machines;
  }

  @Override
  public double work(int job) {
    return super.work(job) + cost.leastLosses[job];
  }
}
