package io.flowshop.search.separate;

import io.flowshop.search.Histogram;
import io.flowshop.search.kernel.Bins;
import io.flowshop.search.kernel.CountLoops;
import java.math.BigInteger;
import java.util.Arrays;

/** A histogram of any size of count, to which convolutions are added in fast doubles. */
final class ExactSums {
  /** Doubles hold every whole number up to here. */
  private static final long EXACT = 1L << 53;

  private final double[] recent;
  private final BigInteger[] settled;
  private long recentOrders;

  ExactSums(int ceiling) {
    recent = new double[ceiling + 1 + CountLoops.CONVOLUTION_SLACK];
    settled = new BigInteger[ceiling + 1];
    clear();
  }

  /** Whether one convolution may stand for this many orders. */
  static boolean fits(long orders) {
    return orders <= EXACT;
  }

  void addConvolution(Bins left, Bins right, long orders, CountLoops loops) {
    if (!fits(recentOrders + orders)) {
      settle();
    }
    recentOrders += orders;
    loops.convolve(left, right, recent);
  }

  void clear() {
    Arrays.fill(recent, 0);
    Arrays.fill(settled, BigInteger.ZERO);
    recentOrders = 0;
  }

  Histogram histogram() {
    settle();
    return Histogram.ofBins(
        0, settled.length, value -> settled[value].signum() > 0, value -> settled[value]);
  }

  private void settle() {
    for (int value = 0; value < settled.length; value++) {
      if (recent[value] != 0) {
        settled[value] = settled[value].add(BigInteger.valueOf((long) recent[value]));
        recent[value] = 0;
      }
    }
    recentOrders = 0;
  }
}
