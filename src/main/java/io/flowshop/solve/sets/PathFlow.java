package io.flowshop.solve.sets;

import io.flowshop.line.BlockingLine;
import io.flowshop.line.BufferedLine;
import io.flowshop.line.Joinable;
import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.objective.Cost;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.search.Permutations;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A mixture of paths through the operations of a buffered or blocking line. A completion is the
 * longest path to it, and so at least the mean of any mixture. This one follows the critical paths
 * of good orders, which keeps the mean close to the longest. {@link #PATHS} paths lead to the last
 * completion, and for a flow time as many to each of the others.
 *
 * <p>A state's <em>score</em> is the sum of its entries, each times the paths that cross there.
 *
 * @param weights by the number of jobs before a cut, then by machine: the paths that cross it
 */
public record PathFlow(int[][] weights) {
  public static final int PATHS = 256;

  private static final int MOVES_PER_SAMPLE = 20;

  /** A lead that makes one entry of a state or a back decide all that it can reach. */
  private static final long LEAD = Shop.NEVER / 2;

  public static boolean suits(Problem problem) {
    return (problem.line() instanceof BufferedLine || problem.line() instanceof BlockingLine)
        && problem.freeJobs() > 1
        && problem.line().ceiling() < LEAD / 2;
  }

  /**
   * Follows up to so many orders, which it reaches by random moves from a given one. It readily
   * takes one that is worse by the temperature.
   */
  public static PathFlow around(Problem problem, ValuedOrder start, double temperature, int most) {
    // Fixed jobs must not make it take longer.
    int samples = Math.max(1, most * problem.freeJobs() / problem.jobs());
    SplittableRandom random = new SplittableRandom(0);
    Cost cost = problem.cost();
    int from = problem.first().length;
    int[][] crossings = new int[problem.jobs() + 1][problem.machines()];
    ValuedOrder current = start;
    for (int move = 1; move <= samples * MOVES_PER_SAMPLE; move++) {
      int[] order = current.order().clone();
      int first = from + random.nextInt(problem.freeJobs() - 1);
      int second = random.nextInt(first + 1, from + problem.freeJobs());
      Permutations.change(current.order(), order, first, second, random.nextInt());
      long value = cost.evaluate(order);
      if (value - current.value() <= -temperature * StrictMath.log(random.nextDouble())) {
        current = new ValuedOrder(value, order);
      }
      if (move % MOVES_PER_SAMPLE == 0) {
        countCriticalPaths(problem, current.order(), crossings);
      }
    }
    return new PathFlow(
        Arrays.stream(crossings).map(counts -> share(counts, samples)).toArray(int[][]::new));
  }

  /**
   * The least by which a job raises the score, after any state that ends with the job before.
   *
   * <p>It pairs the paths at the two cuts in the order of their machines, and those that are left
   * over end at the job's completion. Each may move on to later machines along either job, and
   * takes the longer way.
   */
  public static long leastRise(Line line, int[] weights, int[] nextWeights, int before, int job) {
    int machines = weights.length;
    long[] state = new long[machines];
    long[] next = new long[machines];
    int[] unpaired = nextWeights.clone();
    unpaired[machines - 1] = Integer.MAX_VALUE;
    long rise = 0;
    for (int from = 0, to = 0; from < machines; state[from++] = 0) {
      state[from] = LEAD;
      for (int machine = from + 1; machine < machines; machine++) {
        state[machine] = state[machine - 1] + line.shop().times()[before][machine];
      }
      line.append(state, before, job, next);
      for (int paths = weights[from]; paths > 0; to += unpaired[to] == 0 ? 1 : 0) {
        int paired = Math.min(paths, unpaired[to]);
        rise += paired * (next[to] - LEAD);
        paths -= paired;
        unpaired[to] -= paired;
      }
    }
    return rise;
  }

  /** Traces the paths backwards from their completions, one cut at a time. */
  private static void countCriticalPaths(Problem problem, int[] order, int[][] crossings) {
    Line line = problem.line();
    int machines = problem.machines();
    long[][] fronts = new long[order.length + 1][machines];
    for (int position = 0; position < order.length; position++) {
      line.append(
          fronts[position], Shop.jobBefore(order, position), order[position], fronts[position + 1]);
    }
    int[] paths = new int[machines];
    long[] back = new long[machines];
    for (int position = order.length - 1; position >= 0; position--) {
      paths[machines - 1] += position == order.length - 1 || !problem.isMakespan() ? 1 : 0;
      int[] earlier = new int[machines];
      for (int to = 0; to < machines; to++) {
        if (paths[to] > 0) {
          Arrays.fill(back, 0);
          back[to] = LEAD;
          ((Joinable) line).prepend(back, Shop.jobBefore(order, position), order[position], back);
          int from = firstOfLongest(fronts[position], back);
          earlier[from] += paths[to];
          crossings[position][from] += paths[to];
        }
      }
      paths = earlier;
    }
  }

  private static int firstOfLongest(long[] front, long[] back) {
    int longest = 0;
    for (int machine = 1; machine < front.length; machine++) {
      longest = front[machine] + back[machine] > front[longest] + back[longest] ? machine : longest;
    }
    return longest;
  }

  /** Rounding the running totals keeps the paths at one cut within reach of those at the next. */
  private static int[] share(int[] counts, int samples) {
    int[] weights = new int[counts.length];
    long counted = 0;
    for (int machine = 0, given = 0; machine < counts.length; machine++) {
      counted += counts[machine];
      weights[machine] = (int) ((counted * PATHS + samples / 2) / samples) - given;
      given += weights[machine];
    }
    return weights;
  }
}
