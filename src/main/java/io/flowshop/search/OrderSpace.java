package io.flowshop.search;

import io.flowshop.model.Instance;
import io.flowshop.problem.Problem;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The orders that a search covers, ranked lexicographically: every arrangement of the jobs between
 * {@code from} and {@code to} of the order of rank 0, with the other jobs pinned.
 */
public record OrderSpace(int[] firstOrder, int from, int to) {
  /** All N! orders. */
  public static OrderSpace all(Instance instance) {
    return new OrderSpace(IntStream.range(0, instance.jobs()).toArray(), 0, instance.jobs());
  }

  /** All orders that have the problem's fixed ends. */
  public static OrderSpace of(Problem problem) {
    return new OrderSpace(
        problem.listedOrder(), problem.first().length, problem.jobs() - problem.last().length);
  }

  /** The paper's ends: the job quickest on machine 1 first, of the rest that on machine M last. */
  public static OrderSpace pinned(Instance instance) {
    if (instance.jobs() == 1) {
      return new OrderSpace(new int[] {0}, 1, 1);
    }
    int first = quickest(instance, 0, -1);
    int last = quickest(instance, instance.machines() - 1, first);
    IntStream free = IntStream.range(0, instance.jobs()).filter(job -> job != first && job != last);
    int[] order =
        IntStream.concat(IntStream.of(first), IntStream.concat(free, IntStream.of(last))).toArray();
    return new OrderSpace(order, 1, order.length - 1);
  }

  private static int quickest(Instance instance, int machine, int excluded) {
    int quickest = -1;
    for (int job = 0; job < instance.jobs(); job++) {
      if (job != excluded
          && (quickest < 0 || instance.ticks(job, machine) < instance.ticks(quickest, machine))) {
        quickest = job;
      }
    }
    return quickest;
  }

  public int freeCount() {
    return to - from;
  }

  /** The jobs that are not pinned, ascending. */
  public int[] freeJobs() {
    return Arrays.copyOfRange(firstOrder, from, to);
  }

  public BigInteger size() {
    return Permutations.factorial(freeCount());
  }

  /** The whole order, pinned jobs included, that has this rank. */
  public int[] unrank(BigInteger rank) {
    int[] order = firstOrder.clone();
    System.arraycopy(
        Permutations.unrank(freeJobs(), freeCount(), rank), 0, order, from, freeCount());
    return order;
  }

  public BigInteger rank(int[] order) {
    return Permutations.rank(Arrays.copyOfRange(order, from, to));
  }
}
