package io.flowshop.solve;

import java.util.SplittableRandom;

/** Tries values of a parameter around a centre, which moves towards those that succeed. */
final class Tuner {
  private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

  private final double spread;
  private double centre;
  private double position;

  /** Values lie within the factor {@code spread} of the centre. */
  Tuner(double centre, double spread, SplittableRandom random) {
    this.centre = centre;
    this.spread = spread;
    position = random.nextDouble();
  }

  double next() {
    // Steps of the golden ratio cover an interval evenly, however many are taken.
    position = (position + GOLDEN_RATIO) % 1;
    return centre * StrictMath.pow(spread, 2 * position - 1);
  }

  void succeeded(double value) {
    centre = Math.sqrt(centre * value);
  }
}
