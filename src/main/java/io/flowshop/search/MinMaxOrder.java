package io.flowshop.search;

import io.flowshop.model.Instance;

/** Algorithm 2: each position takes the free job that keeps the cycle it starts in shortest. */
public final class MinMaxOrder {
  private MinMaxOrder() {}

  public static int[] of(Instance instance, OrderSpace space) {
    int[] order = space.firstOrder().clone();
    for (int position = space.from(); position < space.to(); position++) {
      long downstream = 0;
      for (int machine = 1; machine <= Math.min(position, instance.machines() - 1); machine++) {
        downstream = Math.max(downstream, instance.ticks(order[position - machine], machine));
      }
      int chosen = position;
      long shortest = Long.MAX_VALUE;
      for (int candidate = position; candidate < space.to(); candidate++) {
        long cycle = Math.max(downstream, instance.ticks(order[candidate], 0));
        if (cycle < shortest || (cycle == shortest && order[candidate] < order[chosen])) {
          shortest = cycle;
          chosen = candidate;
        }
      }
      Permutations.swap(order, position, chosen);
    }
    return order;
  }
}
