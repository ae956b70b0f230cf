package io.flowshop.solve.heuristic;

import io.flowshop.objective.Guide;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What steers a {@link ForwardBeam}.
 *
 * @param sizes how far each job may move the line's clock on at no cost
 * @param rewards what placing each job is worth: about what it would cost if it were left for later
 * @param delayCosts by position: what one more tick on the clock costs after the job there
 */
public record Steering(double[] sizes, double[] rewards, double[] delayCosts) {
  /** The greater this is, the more only the very last jobs of an order grow. */
  private static final double POWER = 4;

  /** A job within this many typical operations of its due date counts as partly late. */
  private static final double WINDOW = 2;

  /**
   * Steering for orders that are like this one. If jobs have costs of their own, a delay costs
   * {@code urgency} times what it does to the later jobs of this order, and a job is worth the
   * least that it and its turn would cost in any position.
   */
  public static Steering around(Guide guide, int[] order, double[] sizes, double urgency) {
    int jobs = order.length;
    double[] delayCosts = new double[jobs];
    double[] rewards = new double[jobs];
    if (guide.jobCost.isEmpty()) {
      Arrays.fill(delayCosts, 1);
      return new Steering(sizes, rewards, delayCosts);
    }
    Guide.JobCost cost = guide.jobCost.get();
    long[] ends =
        IntStream.range(0, jobs).mapToLong(guide.line.timetable(order)::completion).toArray();
    long window = (long) Math.ceil(WINDOW * guide.line.shop().typicalTime());
    for (int position = jobs - 1; position > 0; position--) {
      long rise =
          cost.at(order[position], ends[position] + window)
              - cost.at(order[position], ends[position] - window);
      delayCosts[position - 1] = delayCosts[position] + rise / (2.0 * window);
    }
    double turn = (double) (ends[jobs - 1] - ends[0]) / Math.max(1, jobs - 1);
    Arrays.fill(rewards, Double.POSITIVE_INFINITY);
    for (int job = 0; job < jobs; job++) {
      for (int position = 0; position < jobs; position++) {
        long end = Math.max(guide.line.shop().releases()[job], ends[0] + (long) (position * turn));
        rewards[job] = Math.min(rewards[job], cost.at(job, end) + turn * delayCosts[position]);
      }
    }
    Arrays.setAll(delayCosts, position -> urgency * delayCosts[position]);
    return new Steering(sizes, rewards, delayCosts);
  }

  /**
   * Makes the jobs that a beam left for last larger, and the others smaller, by up to {@code step}.
   * Identical jobs, which have one entry in {@code kinds}, keep one size.
   */
  public static void adjust(double[] sizes, int[] kinds, int[] order, double step) {
    double[] changes = new double[sizes.length];
    int[] counts = new int[sizes.length];
    for (int position = 0; position < order.length; position++) {
      changes[kinds[order[position]]] +=
          StrictMath.pow((position + 0.5) / order.length, POWER) - 1 / (POWER + 1);
      counts[kinds[order[position]]]++;
    }
    Arrays.setAll(sizes, job -> sizes[job] + step * changes[kinds[job]] / counts[kinds[job]]);
  }
}
