package io.flowshop.search.merge;

import io.flowshop.line.Joinable;
import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.kernel.Kernel;

/**
 * Builds the {@link Half} of any set of free jobs from those of its subsets, at one end of the
 * order. It belongs to one thread.
 */
final class Halves {
  /** The halves that a JVM keeps at each end of the order, and a thread's scratch for one end. */
  record Caches(HalfCache fronts, HalfCache backs, long scratchBytes) {
    Caches(long keptBytes, long scratchBytes) {
      this(new HalfCache(keptBytes / 2), new HalfCache(keptBytes / 2), scratchBytes / 2);
    }
  }

  private final int length;
  private final HalfCache cache;
  private final Scratch scratch;
  private final HalfBuilder builder;
  private final Half empty;

  /** The set that was asked for last. */
  private int target;

  /**
   * With {@code front} false, they are the backs of the order's last jobs. A half of {@code length}
   * jobs is whole, and so is part of no other.
   */
  Halves(Line line, OrderSpace space, boolean front, int length, Caches caches, Kernel kernel) {
    cache = front ? caches.fronts() : caches.backs();
    scratch = new Scratch(caches.scratchBytes());
    builder = new HalfBuilder(line, front, space.freeJobs(), kernel);
    this.length = length;
    long[] state = front ? line.firstState() : new long[line.stateSize()];
    int[] order = space.firstOrder();
    for (int position = 0; front && position < space.from(); position++) {
      line.append(state, Shop.NO_JOB, order[position], state);
    }
    for (int position = order.length - 1; !front && position >= space.to(); position--) {
      ((Joinable) line).prepend(state, Shop.NO_JOB, order[position], state);
    }
    empty = builder.start(state);
  }

  /** How many free jobs the first half has. With an odd number, it has the odd one. */
  static int frontJobs(OrderSpace space) {
    return (space.freeCount() + 1) / 2;
  }

  /**
   * The set's bits are indexes among the free jobs. A whole half lasts until the next is asked for.
   */
  Half of(int set) {
    target = set;
    scratch.clear();
    cache.countTarget();
    return find(set);
  }

  private Half find(int set) {
    Half half = set == 0 ? empty : cache.get(set);
    half = half == null ? scratch.get(set) : half;
    return half == null ? build(set) : half;
  }

  private Half build(int set) {
    Half[] sources = new Half[Integer.bitCount(set)];
    for (int rest = set, index = 0; rest != 0; rest &= rest - 1, index++) {
      sources[index] = find(set ^ Integer.lowestOneBit(rest));
    }
    boolean isKept = sources.length < length && targetsUntilNeeded(set) <= cache.lifetime() / 2;
    Half half =
        builder.build(
            set, sources, isKept ? cache::allocate : extent -> inScratchOrCache(set, extent));
    if (scratch.get(set) == null) {
      cache.put(set, half);
    }
    return half;
  }

  /** What the scratch cannot hold goes to the cache, so neither outgrows its share of the heap. */
  private Half inScratchOrCache(int set, Half.Extent extent) {
    Half half = scratch.take(set, extent);
    return half == null ? cache.allocate(extent) : half;
  }

  /**
   * About how many targets go by before another has this part of the target. They come in numerical
   * order, so the jobs below the lowest missing one go through all their choices first.
   */
  private long targetsUntilNeeded(int set) {
    int lowestMissing = set == target ? 0 : Integer.numberOfTrailingZeros(target ^ set);
    return Permutations.subsets(lowestMissing, Integer.bitCount(set & ((1 << lowestMissing) - 1)));
  }
}
