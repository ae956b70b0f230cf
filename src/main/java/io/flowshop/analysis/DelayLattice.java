package io.flowshop.analysis;

import java.util.OptionalDouble;

/**
 * The distribution of the delay that failures have caused, cycle by cycle, up to some reach. Delays
 * are counted in a unit that divides every repeat.
 *
 * <p>It is exact if there is room for a point at every unit. A coarser lattice keeps each cycle's
 * mean but widens the spread, so what is read off it is drawn towards the mean until the variance
 * is right too.
 */
final class DelayLattice {
  private static final long MOST_STEPS = 100_000_000;
  private static final int MOST_POINTS = 2_000_000;

  /** Chances below this are dropped, since subnormal doubles are very slow. */
  private static final double NEGLIGIBLE = 1e-200;

  private static final double ROUNDING = 1e-12;

  /** A chance this close to 1 is taken for certain. */
  private static final double CERTAIN = 1 - 1e-9;

  /** A cycle that is repeated until it succeeds, where each failure costs {@code repeat}. */
  record Cycle(double repeat, double success) {
    double mean() {
      return repeat * (1 - success) / success;
    }

    double variance() {
      return mean() * repeat / success;
    }
  }

  /** Units between points of the lattice. */
  private final double spacing;

  /** By point: the chance of that delay. */
  private final double[] chances;

  // Of the cycles so far.
  private double mean;
  private double variance;
  private double latticeVariance;

  /** A lattice with no delay yet, to which so many cycles will be added. */
  DelayLattice(double reach, int cycles) {
    spacing = Math.max(1, Math.ceil(reach / (double) Math.min(MOST_POINTS, MOST_STEPS / cycles)));
    chances = new double[(int) (reach / spacing) + 2];
    chances[0] = 1;
  }

  boolean isExact() {
    return spacing == 1;
  }

  /** Convolves with the cycle's geometric number of repeats, which takes one pass. */
  void add(Cycle cycle) {
    double rounded = Math.max(1, Math.rint(cycle.repeat() / spacing));
    double strides = cycle.mean() / (rounded * spacing);
    double again = strides / (1 + strides);
    int stride = (int) Math.min(rounded, chances.length);
    for (int point = 0; again > 0 && point < chances.length; point++) {
      double chance =
          (1 - again) * chances[point] + (point >= stride ? again * chances[point - stride] : 0);
      chances[point] = chance < NEGLIGIBLE ? 0 : chance;
    }
    mean += cycle.mean();
    variance += cycle.variance();
    latticeVariance += cycle.mean() * (cycle.mean() + rounded * spacing);
  }

  /** The least delay that is not passed with this probability. It must lie within the reach. */
  double percentile(double probability) {
    int point = 0;
    double reached = chances[0];
    while (reached < probability - ROUNDING && point < chances.length - 1) {
      reached += chances[++point];
    }
    return point == 0 ? 0 : Math.max(0, Math.rint(mean + (point * spacing - mean) * narrowing()));
  }

  /**
   * The chance that the delay is at most {@code slack}; empty if the reach is too short to tell.
   */
  OptionalDouble chanceWithin(double slack) {
    if (slack < 0) {
      return OptionalDouble.of(0);
    }
    double last = isExact() ? slack : Math.max(0, (mean + (slack - mean) / narrowing()) / spacing);
    double chance = 0;
    for (int point = 0; point <= last && point < chances.length; point++) {
      chance += chances[point];
    }
    if (chance >= CERTAIN) {
      return OptionalDouble.of(1);
    }
    return last < chances.length ? OptionalDouble.of(chance) : OptionalDouble.empty();
  }

  private double narrowing() {
    return isExact() || variance == 0 ? 1 : Math.sqrt(variance / latticeVariance);
  }
}
