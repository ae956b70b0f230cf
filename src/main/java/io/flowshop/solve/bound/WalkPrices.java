package io.flowshop.solve.bound;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The state of the subgradient ascent that sets the prices of {@link WalkCosts}: a job that the
 * cheapest walk leaves out gets dearer, and one that it repeats gets cheaper.
 *
 * @param best the prices of the highest bound so far
 * @param bound that bound, in the unit of costs
 * @param direction the smoothed subgradient
 * @param step the share of the distance to the incumbent that the next round aims to gain
 */
public record WalkPrices(int[] best, long bound, double[] direction, double step, int rounds) {
  private static final double FIRST_STEP = 0.5;
  private static final double LAST_STEP = 0.01;
  private static final int MOST_ROUNDS = 1000;

  /** The weight of the newest walk in the direction. Smoothing stops it from zigzagging. */
  private static final double NEWEST_WEIGHT = 0.15;

  private static final double GROWTH = 1.1;
  private static final double DECAY = 0.96;

  /**
   * The first prices: for each job the mean of its longest and its mean time, which is about what
   * it adds to a makespan.
   */
  public static WalkPrices start(CoarseTimes coarse, WalkCosts costs) {
    int[] prices = new int[costs.graph.counts().length];
    for (int job = 0; job < coarse.jobs; job++) {
      IntSummaryStatistics times = Arrays.stream(coarse.times[job]).summaryStatistics();
      prices[costs.graph.kindOf()[job]] =
          costs.clampPrice(costs.toCost((int) (times.getMax() + times.getAverage())) / 2.0);
    }
    long bound = costs.setPrices(prices);
    return new WalkPrices(prices, bound, shortfalls(costs), FIRST_STEP, 1);
  }

  public boolean settled() {
    return step < LAST_STEP || rounds >= MOST_ROUNDS;
  }

  /** One round: a step from the best prices, which is kept if it raises the bound. */
  public WalkPrices next(WalkCosts costs, int incumbent) {
    double squaredLength = Arrays.stream(direction).map(part -> part * part).sum();
    if (squaredLength == 0 || costs.toTicks(bound) >= incumbent) {
      return new WalkPrices(best, bound, direction, 0, rounds);
    }
    double stride = step * (costs.toCost(incumbent) - bound) / squaredLength;
    int[] prices =
        IntStream.range(0, best.length)
            .map(job -> costs.clampPrice(best[job] + stride * direction[job]))
            .toArray();
    long reached = costs.setPrices(prices);
    double[] smoothed = shortfalls(costs);
    Arrays.setAll(
        smoothed, job -> NEWEST_WEIGHT * smoothed[job] + (1 - NEWEST_WEIGHT) * direction[job]);
    return reached > bound
        ? new WalkPrices(prices, reached, smoothed, step * GROWTH, rounds + 1)
        : new WalkPrices(best, bound, smoothed, step * DECAY, rounds + 1);
  }

  /** For each kind, its jobs less its uses in the cheapest walk. */
  private static double[] shortfalls(WalkCosts costs) {
    double[] shortfalls = Arrays.stream(costs.graph.counts()).asDoubleStream().toArray();
    for (int kind : costs.cheapestWalk()) {
      shortfalls[kind]--;
    }
    return shortfalls;
  }
}
