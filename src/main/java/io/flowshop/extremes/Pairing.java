package io.flowshop.extremes;

import static io.flowshop.extremes.Arrangements.LANES;
import static io.flowshop.extremes.Arrangements.OWN_CYCLES;
import static io.flowshop.extremes.Arrangements.SHARED_CYCLES;

/**
 * Finds the pairs of {@link Arrangements} on the two sides of a cut whose cycles sum to no more
 * than a limit. Here the sums are in plain Java. An instance belongs to one thread.
 */
class Pairing {
  /** Hears of each pair, and returns the limit from then on. One below zero ends the pairing. */
  interface Listener {
    int pair(long before, long after, int sum);
  }

  final int chunkLength;
  final short[] sums = new short[LANES];

  Pairing(int machines) {
    chunkLength = (machines + 1) * LANES;
  }

  /** Returns the last limit. Both sides are sorted, so each loop ends where the scores pass it. */
  final int pair(Arrangements before, Arrangements after, int firstLimit, Listener listener) {
    short[] fronts = before.cells();
    short[] backs = after.cells();
    int limit = firstLimit;
    for (int rank = 0; rank < before.orders().length; rank++) {
      int front = rank / LANES * chunkLength + rank % LANES;
      if (fronts[front] + backs[0] > limit) {
        break;
      }
      for (int chunk = 0;
          chunk < backs.length && fronts[front] + backs[chunk] <= limit;
          chunk += chunkLength) {
        if (sumUp(fronts, front, backs, chunk, limit)) {
          limit =
              report(before.orders()[rank], after, chunk / chunkLength * LANES, limit, listener);
        }
      }
    }
    return limit;
  }

  private int report(
      long before, Arrangements after, int first, int firstLimit, Listener listener) {
    int limit = firstLimit;
    for (int lane = 0; lane < Math.min(LANES, after.orders().length - first); lane++) {
      if (sums[lane] <= limit) {
        limit = listener.pair(before, after.orders()[first + lane], sums[lane]);
      }
    }
    return limit;
  }

  /**
   * Sums the cycles of one front with each back of a chunk. Returns whether any is within the
   * limit.
   */
  boolean sumUp(short[] fronts, int front, short[] backs, int chunk, int limit) {
    boolean any = false;
    for (int lane = 0; lane < LANES; lane++) {
      int sum = fronts[front + OWN_CYCLES] + backs[chunk + OWN_CYCLES + lane];
      for (int row = SHARED_CYCLES; row < chunkLength; row += LANES) {
        sum += Math.max(fronts[front + row], backs[chunk + row + lane]);
      }
      sums[lane] = (short) sum;
      any |= sum <= limit;
    }
    return any;
  }
}
