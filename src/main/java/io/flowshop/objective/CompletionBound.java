package io.flowshop.objective;

import io.flowshop.line.Relaxable;

/** Bounds a cost of completions by the {@link RestBound} of the jobs that remain. */
final class CompletionBound implements LowerBound {
  private final CompletionCost cost;
  private final RestBound rest;

  CompletionBound(CompletionCost cost, Relaxable line) {
    this.cost = cost;
    rest = new RestBound(cost.shop, line);
  }

  @Override
  public long of(long[] state, int[] order, int length) {
    long placed = cost.value(state, order, length);
    if (length == order.length) {
      return placed;
    }
    rest.look(state, order, length);
    long byJobs = placed;
    for (int position = length; position < order.length; position++) {
      byJobs = cost.add(byJobs, order[position], rest.ofJob(order[position]));
    }
    return Math.max(byJobs, cost.boundByPlaces(placed, rest));
  }
}
