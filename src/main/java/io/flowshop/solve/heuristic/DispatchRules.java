package io.flowshop.solve.heuristic;

import io.flowshop.line.Shop;
import io.flowshop.objective.Cost;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.util.Sorting;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/** Orders that a sort gives. Each has the problem's fixed ends. */
public final class DispatchRules {
  private DispatchRules() {}

  /** The best of the file's own order and a few classic rules. */
  public static ValuedOrder best(Problem problem) {
    Shop shop = problem.shop();
    Cost cost = problem.cost();

    return Stream.<IntToLongFunction>of(
            job -> job,
            job -> -total(shop, job),
            job -> total(shop, job) / Math.max(1, shop.weights()[job]),
            job -> shop.dueDates()[job],
            job -> shop.releases()[job])
        .map(key -> problem.withEnds(Sorting.indexes(shop.jobs(), key)))
        .map(order -> new ValuedOrder(cost.evaluate(order), order))
        .min(Comparator.comparingLong(ValuedOrder::value))
        .orElseThrow();
  }

  /** The sequence in which NEH inserts: by falling total time. */
  static int[] longestFirst(Problem problem) {
    return problem.withEnds(Sorting.indexes(problem.jobs(), job -> -total(problem.shop(), job)));
  }

  /** Johnson's rule (1954), which is optimal for a buffered line of two machines. */
  public static int[] johnson(long[][] times) {
    // Jobs no slower on machine 1 go first, by rising time there; then by falling time on machine
    // 2.

    return Sorting.indexes(
        times.length,
        job -> times[job][0] <= times[job][1] ? Long.MIN_VALUE + times[job][0] : -times[job][1]);
  }

  private static long total(Shop shop, int job) {
    return Arrays.stream(shop.times()[job]).sum();
  }
}
