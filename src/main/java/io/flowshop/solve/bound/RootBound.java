package io.flowshop.solve.bound;

import io.flowshop.line.Structure;
import io.flowshop.objective.Cost;
import io.flowshop.objective.Estimates;
import io.flowshop.problem.Problem;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/** Lower bounds on every order, in exact steps. They need no search, so they serve at any size. */
public final class RootBound {
  private RootBound() {}

  public static long of(Problem problem) {
    long[][] times = problem.shop().times();
    Cost cost = problem.cost();
    long[] state = cost.firstState();
    int[] order = problem.listedOrder();
    for (int position = 0; position < problem.first().length; position++) {
      cost.append(state, order, position, state);
    }
    long bound = Estimates.lowerBound(cost).of(state, order, problem.first().length);
    // A synchronous schedule is a buffered one with more waiting, so this holds for both.
    bound = problem.structure().isPapers() ? Math.max(bound, longestJob(times)) : bound;
    return problem.structure() == Structure.CYCLES ? Math.max(bound, sortedCycles(times)) : bound;
  }

  /**
   * The greatest, over jobs, of its own times plus those of the others on the first machine before
   * it or on the last machine after it.
   */
  private static long longestJob(long[][] times) {
    ToLongFunction<long[]> shorterEnd = job -> Math.min(job[0], job[job.length - 1]);
    long ends = Arrays.stream(times).mapToLong(shorterEnd).sum();
    return Arrays.stream(times)
        .mapToLong(job -> Arrays.stream(job).sum() + ends - shorterEnd.applyAsLong(job))
        .max()
        .orElseThrow();
  }

  /**
   * The sum over k of the longest k-th longest operation of any machine, which the k-th longest
   * cycle is at least.
   */
  private static long sortedCycles(long[][] times) {
    long[] maxima = new long[times.length];
    for (int machine = 0; machine < times[0].length; machine++) {
      int column = machine;
      long[] sorted = Arrays.stream(times).mapToLong(job -> job[column]).sorted().toArray();
      Arrays.setAll(maxima, place -> Math.max(maxima[place], sorted[place]));
    }
    return Arrays.stream(maxima).sum();
  }
}
