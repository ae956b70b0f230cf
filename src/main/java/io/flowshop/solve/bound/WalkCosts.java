package io.flowshop.solve.bound;

import java.util.Arrays;

/**
 * The Lagrangian relaxation of "each job once". Every kind of job has a price, which a walk is paid
 * for each use and pays back once per job. An order breaks even, so the cheapest walk is a bound at
 * any prices.
 *
 * <p>Costs are whole numbers, in fractions of a tick: no rounding can make a bound invalid.
 */
public final class WalkCosts {
  /** The cost of a state from which no walk goes on. */
  private static final int DEAD_END = 1 << 30;

  private static final int FINEST_BITS = 8;

  final WalkGraph graph;

  private final int jobs;
  private final int kinds;
  private final int fractionBits;
  private final int[] firstTimes;

  /** Prices stay within this, so that N of them cannot overflow a cost. */
  private final int priceLimit;

  /** By steps left, then by state: the least cost to the end, net of prices. */
  private final int[][] toEnd;

  private int[] prices = new int[0];

  public WalkCosts(CoarseTimes coarse, WalkGraph graph) {
    this.graph = graph;
    jobs = coarse.jobs;
    kinds = graph.counts().length;
    // A walk may repeat the longest operation in every cycle.
    long longestWalk =
        (long) (jobs + coarse.machines)
            * Arrays.stream(coarse.times).flatMapToInt(Arrays::stream).max().orElseThrow();
    fractionBits =
        Math.min(
            FINEST_BITS,
            CoarseTimes.VALUE_BITS + 1 - (Long.SIZE - Long.numberOfLeadingZeros(longestWalk)));
    priceLimit = (2 << CoarseTimes.VALUE_BITS) / jobs;
    firstTimes = Arrays.stream(graph.firstTimes()).map(this::toCost).toArray();
    toEnd = new int[jobs + 1][graph.states()];
    Arrays.setAll(toEnd[0], state -> toCost(graph.remainder()[state]));
  }

  /** Converts coarse ticks to the unit of costs and prices, rounding down if that is coarser. */
  int toCost(int ticks) {
    return fractionBits >= 0 ? ticks << fractionBits : ticks >> -fractionBits;
  }

  /** The least whole number of coarse ticks that a cost stands for. */
  public int toTicks(long cost) {
    long ticks = fractionBits >= 0 ? -(-cost >> fractionBits) : cost << -fractionBits;
    return (int) Math.max(0, Math.min(DEAD_END, ticks));
  }

  public int clampPrice(double price) {
    return (int) Math.max(-priceLimit, Math.min(priceLimit, Math.rint(price)));
  }

  int price(int kind) {
    return prices[kind];
  }

  int toEnd(int steps, int state) {
    return toEnd[steps][state];
  }

  /** The cost of the cycle that a job closes. */
  int closing(int state, int kind) {
    return Math.max(toCost(graph.closing()[state]), firstTimes[kind]);
  }

  /** Works out every cost to the end, and returns the bound, in the unit of costs. */
  public long setPrices(int[] newPrices) {
    if (!Arrays.equals(prices, newPrices)) {
      prices = newPrices.clone();
      for (int steps = 1; steps <= jobs; steps++) {
        relax(toEnd[steps - 1], toEnd[steps]);
      }
    }
    return toEnd[jobs][0] + Arrays.stream(graph.kindOf()).mapToLong(this::price).sum();
  }

  /** About what {@link #setPrices} takes. */
  public double nanosPerPricing() {
    return 2.0 * jobs * graph.next().length;
  }

  private void relax(int[] after, int[] before) {
    int[] next = graph.next();
    for (int state = 0; state < before.length; state++) {
      int closing = toCost(graph.closing()[state]);
      int least = DEAD_END;
      for (int kind = 0; kind < kinds; kind++) {
        int reached = next[state * kinds + kind];
        if (reached >= 0) {
          least =
              Math.min(least, Math.max(closing, firstTimes[kind]) - prices[kind] + after[reached]);
        }
      }
      before[state] = least;
    }
  }

  /** Whether these are prices for this graph. A checkpoint may hold one per job, not per kind. */
  public boolean accepts(int[] candidate) {
    return candidate.length == kinds;
  }

  int next(int state, int kind) {
    return graph.next()[state * kinds + kind];
  }

  /** The kinds along a cheapest walk. */
  int[] cheapestWalk() {
    int[] walk = new int[jobs];
    int state = 0;
    for (int steps = jobs; steps > 0; steps--) {
      int kind = 0;
      while (!isCheapest(state, kind, steps)) {
        kind++;
      }
      walk[jobs - steps] = kind;
      state = graph.next()[state * kinds + kind];
    }
    return walk;
  }

  private boolean isCheapest(int state, int kind, int steps) {
    int reached = graph.next()[state * kinds + kind];
    return reached >= 0
        && closing(state, kind) - prices[kind] + toEnd[steps - 1][reached] == toEnd[steps][state];
  }
}
