package io.flowshop.tails;

/**
 * One independent descent into a tail, as far as it has come. Values are those of the negated
 * problem on the worst side, so they always fall.
 *
 * @param levels how many it has passed
 * @param survivors the orders within the last level, one after another; none once it has ended
 * @param values falling
 * @param shares by value: the logarithm of the estimated share of orders at or below it
 * @param level the greatest value that the survivors may have
 * @param kept the share of the last level's moves that were kept
 * @param isExhausted whether it ended because it met no order below its last value
 */
public record Replicate(
    int number,
    int levels,
    int[] survivors,
    long[] values,
    double[] shares,
    long level,
    double kept,
    boolean isExhausted) {
  boolean isOfWorst() {
    return number % 2 == 1;
  }

  boolean hasEnded() {
    return levels > 0 && survivors.length == 0;
  }

  /** The share at the nearest value that is not above this one; that of none below the last. */
  double shareAt(long value) {
    int from = 0;
    int to = values.length;
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (values[middle] > value) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from < shares.length ? shares[from] : Double.NEGATIVE_INFINITY;
  }
}
