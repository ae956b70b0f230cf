package io.flowshop.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;

/** How far a computation has come. */
public sealed interface Progress {
  /** A search has covered some of its orders. */
  record Covered(BigInteger orders, BigInteger total, Optional<Extremes> extremes)
      implements Progress {
    public Covered(BigInteger orders, BigInteger total) {
      this(orders, total, Optional.empty());
    }
  }

  /** The best and the worst value that a search has met so far. */
  record Extremes(BigDecimal best, BigDecimal worst) {}

  /** A study has ended some of its runs. */
  record Runs(int done, int total) implements Progress {}

  /** A share of the work is done, from 0 to 1. */
  record Share(double done) implements Progress {}

  /** The optimum lies between two values. Where the worst order is sought, the bound is above. */
  record Bounded(BigDecimal best, BigDecimal lowerBound) implements Progress {
    /** The share of the best value that might still be saved. */
    public double gap() {
      return best.signum() == 0
          ? 0
          : best.subtract(lowerBound).abs().doubleValue() / best.doubleValue();
    }
  }
}
