package io.flowshop.search;

import com.carrotsearch.hppc.LongLongHashMap;
import io.flowshop.search.kernel.LaneValues;
import java.math.BigInteger;
import java.util.Arrays;

/** Counts values: in an array where their range allows one, or else in a hash table. */
public final class ValueCounter {
  public static final int MOST_BINS = 1 << 22;

  private static final int STRIPES = 4;

  /**
   * The bins are copied into stripes only up to this width, past which they would leave the cache.
   */
  private static final int WIDEST_STRIPE = 1 << 13;

  /** Adding the counts of more values than this is no quicker than counting a row again. */
  private static final int WIDEST_HELD = 1 << 10;

  /** The distance between copies of the bins; zero if there is only one. */
  private final int stripe;

  private final SummarySpec spec;
  private final long origin;
  private final long[] bins;
  private final LongLongHashMap scattered = new LongLongHashMap();

  /** The counts of one row, from its least value on. */
  private final int[] held = new int[WIDEST_HELD];

  private int heldWidth;

  /** Bounds the bins in use, so that reading and clearing cost no more than counting did. */
  private long least = Long.MAX_VALUE;

  private long greatest = Long.MIN_VALUE;

  ValueCounter(SummarySpec spec, long lowerBound, long ceiling) {
    this.spec = spec;
    origin = lowerBound;
    int width =
        spec.distribution() && ceiling - lowerBound < MOST_BINS
            ? (int) (ceiling - lowerBound + 1)
            : 0;
    stripe = width <= WIDEST_STRIPE ? width : 0;
    bins = new long[width + (STRIPES - 1) * stripe];
  }

  void add(long value, long count) {
    if (bins.length > 0) {
      widen(value, value);
      bins[(int) (value - origin)] += count;
    } else {
      scattered.addTo(value, count);
      spec.checkDistinctValues(scattered.size());
    }
  }

  void addAll(LaneValues lanes) {
    if (lanes.least() == lanes.greatest()) {
      add(lanes.least(), lanes.size());
    } else if (bins.length > 0) {
      widen(lanes.least(), lanes.greatest());
      countInStripes(lanes);
    } else {
      for (int lane = 0; lane < lanes.size(); lane++) {
        add(lanes.value(lane), 1);
      }
    }
  }

  /** Counts a row aside, for {@link #addHeld}, unless its values are too far apart. */
  boolean hold(LaneValues lanes) {
    if (bins.length == 0 || lanes.greatest() - lanes.least() >= WIDEST_HELD) {
      return false;
    }
    heldWidth = (int) (lanes.greatest() - lanes.least()) + 1;
    Arrays.fill(held, 0, heldWidth, 0);
    int low = (int) lanes.least();
    for (int lane = 0, size = lanes.size(); lane < size; lane++) {
      held[(int) lanes.value(lane) - low]++;
    }
    return true;
  }

  /** Adds the held row, moved so that its least value is {@code low}. */
  void addHeld(long low) {
    widen(low, low + heldWidth - 1);
    int first = (int) (low - origin);
    for (int bin = 0; bin < heldWidth; bin++) {
      bins[first + bin] += held[bin];
    }
  }

  void clear() {
    if (least <= greatest) {
      foldStripes();
      Arrays.fill(bins, (int) (least - origin), (int) (greatest - origin) + 1, 0);
    }
    least = Long.MAX_VALUE;
    greatest = Long.MIN_VALUE;
    scattered.clear();
  }

  Histogram histogram() {
    if (least <= greatest) {
      foldStripes();
      int first = (int) (least - origin);
      Histogram histogram =
          Histogram.ofBins(
              least,
              (int) (greatest - least) + 1,
              bin -> bins[first + bin] > 0,
              bin -> BigInteger.valueOf(bins[first + bin]));
      spec.checkDistinctValues(histogram.size());
      return histogram;
    }
    long[] values = scattered.keys().toArray();
    Arrays.sort(values);
    return Histogram.of(
        values,
        Arrays.stream(values)
            .map(scattered::get)
            .mapToObj(BigInteger::valueOf)
            .toArray(BigInteger[]::new));
  }

  /**
   * Neighbouring lanes often tie, and increments of one bin wait for each other. So four lanes in a
   * row go to four copies of the bins.
   */
  private void countInStripes(LaneValues lanes) {
    int size = lanes.size();
    // Differences that fit an int are right in int arithmetic, even where the values wrap around.
    int offset0 = -(int) origin;
    int offset1 = offset0 + stripe;
    int offset2 = offset1 + stripe;
    int offset3 = offset2 + stripe;
    int lane = 0;
    for (; lane < size - 3; lane += STRIPES) {
      // All four are read first, so that no read has to wait behind an increment.
      int bin0 = (int) lanes.value(lane) + offset0;
      int bin1 = (int) lanes.value(lane + 1) + offset1;
      int bin2 = (int) lanes.value(lane + 2) + offset2;
      int bin3 = (int) lanes.value(lane + 3) + offset3;
      bins[bin0]++;
      bins[bin1]++;
      bins[bin2]++;
      bins[bin3]++;
    }
    for (; lane < size; lane++) {
      bins[(int) (lanes.value(lane) - origin)]++;
    }
  }

  private void foldStripes() {
    for (int bin = stripe; stripe > 0 && bin < bins.length; bin++) {
      bins[bin % stripe] += bins[bin];
      bins[bin] = 0;
    }
  }

  private void widen(long low, long high) {
    least = Math.min(least, low);
    greatest = Math.max(greatest, high);
  }
}
