package io.flowshop.extremes;

import io.flowshop.search.Packed;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Lists the arrangements of a set of jobs in one half of the order that score no more than a limit.
 * It pairs the tables of the half's two quarters, for each way to divide the set between them. An
 * instance belongs to one thread.
 */
final class HalfLister {
  /** Longer lists are handed on in batches, which bounds the memory. */
  static final int BATCH = 1 << 17;

  private final Quarter before;
  private final Quarter after;
  private final Pairing pairing;
  private final Arrangements.Builder builder;

  /** The ways to divide a set, as bits among its own jobs. */
  private final int[] patterns;

  /** By pattern: the same jobs as bits among all free ones. */
  private final int[] subsets;

  /** By way to divide the set in hand: a bound on its scores. */
  private final int[] bounds;

  private int set;
  private int mostPromising;

  HalfLister(Stretch half, Quarter before, Quarter after, Pairing pairing) {
    this.before = before;
    this.after = after;
    this.pairing = pairing;
    builder = new Arrangements.Builder(half);
    subsets = new int[1 << half.freeJobs()];
    patterns =
        IntStream.range(0, subsets.length)
            .filter(pattern -> Integer.bitCount(pattern) == before.stretch.freeJobs())
            .toArray();
    bounds = new int[patterns.length];
  }

  /** Turns to a set, and returns a bound on its scores. */
  int select(int jobs) {
    set = jobs;
    for (int rest = jobs, known = 1; rest != 0; rest &= rest - 1, known *= 2) {
      for (int pattern = 0; pattern < known; pattern++) {
        subsets[known + pattern] = subsets[pattern] | Integer.lowestOneBit(rest);
      }
    }
    mostPromising = 0;
    for (int way = 0; way < patterns.length; way++) {
      int subset = subsets[patterns[way]];
      bounds[way] = before.leastScore(subset) + after.leastScore(jobs ^ subset);
      mostPromising = bounds[way] < bounds[mostPromising] ? way : mostPromising;
    }
    return bounds[mostPromising];
  }

  /** The set's least score; or the limit plus 1, if that is less. */
  int leastScore(int limit) {
    return 1 + pair(limit, (first, second, score) -> score - 1);
  }

  /**
   * Hands on batches of the arrangements within the limit. Returns false once one is not welcome.
   */
  boolean list(int limit, Predicate<Arrangements> welcome) {
    int jobsAfter = after.stretch.freeJobs();
    int lastLimit =
        pair(
            limit,
            (first, second, score) -> {
              builder.add(Packed.join(first, second, jobsAfter));
              return builder.size() < BATCH || welcome.test(builder.take()) ? limit : -1;
            });
    return lastLimit == limit && (builder.size() == 0 || welcome.test(builder.take()));
  }

  private int pair(int firstLimit, Pairing.Listener listener) {
    int limit = firstLimit;
    for (int turn = 0, way = mostPromising; turn < bounds.length; turn++) {
      if (bounds[way] <= limit) {
        int subset = subsets[patterns[way]];
        limit =
            pairing.pair(
                before.arrangements(subset), after.arrangements(set ^ subset), limit, listener);
      }
      way = way + 1 == bounds.length ? 0 : way + 1;
    }
    return limit;
  }
}
