package io.flowshop.objective;

import io.flowshop.line.Line;
import io.flowshop.util.Subsequences;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * How many jobs have moved since an earlier plan: those in both, less the longest sequence of them
 * that both keep. A state is that number so far, and then, for each length, the least earlier
 * position at which such a sequence ends.
 */
public final class MovedJobs extends Cost {
  private final int[] earlier;

  /** How many jobs are in both plans. In a state, it stands for a length that no sequence has. */
  private final int shared;

  public MovedJobs(Line line) {
    super(line);
    earlier = shop.earlierPositions();
    shared = (int) Arrays.stream(earlier).filter(position -> position >= 0).count();
  }

  @Override
  public BigDecimal step(BigDecimal tick, BigDecimal weight) {
    return BigDecimal.ONE;
  }

  @Override
  public long ceiling() {
    return shared;
  }

  @Override
  public long value(int[] order) {
    int[] positions =
        Arrays.stream(order).map(job -> earlier[job]).filter(position -> position >= 0).toArray();
    return positions.length - Subsequences.longestRising(positions).cardinality();
  }

  @Override
  public long[] firstState() {
    long[] state = new long[1 + shared];
    Arrays.fill(state, 1, state.length, shared);
    return state;
  }

  @Override
  public void append(long[] state, int[] order, int position, long[] next) {
    System.arraycopy(state, 0, next, 0, 1 + shared);
    int own = earlier[order[position]];
    if (own >= 0) {
      int length = -1 - Arrays.binarySearch(next, 1, 1 + shared, own);
      next[0] += next[length] < shared ? 1 : 0;
      next[length] = own;
    }
  }

  @Override
  public long value(long[] state, int[] order, int length) {
    return state[0];
  }

  /** At best, a sequence so far goes on with all the remaining jobs that came after its end. */
  LowerBound lowerBound() {
    return (state, order, length) -> {
      int[] rest =
          Arrays.stream(order, length, order.length)
              .map(job -> earlier[job])
              .filter(position -> position >= 0)
              .sorted()
              .toArray();
      int most = rest.length;
      for (int kept = 1; kept <= shared && state[kept] < shared; kept++) {
        most =
            Math.max(most, kept + rest.length + 1 + Arrays.binarySearch(rest, (int) state[kept]));
      }
      return shared - most;
    };
  }
}
