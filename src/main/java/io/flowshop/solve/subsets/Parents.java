package io.flowshop.solve.subsets;

import io.flowshop.line.Shop;
import io.flowshop.solve.sets.JobSets;
import java.util.Arrays;
import java.util.List;

/** Goes through the sets of an {@link Extension} that have a parent: a set with one job less. */
final class Parents {
  private final JobSets sets;
  private final List<Block> blocks;

  /** By kind: the next parent that has room for a job of it, and the set that this makes. */
  private final int[] blockOf;

  private final int[] placeOf;
  private final long[] childOf;

  Parents(JobSets sets, Extension extension) {
    this.sets = sets;
    blocks = extension.parents();
    blockOf = new int[sets.kinds()];
    placeOf = new int[sets.kinds()];
    childOf = new long[sets.kinds()];
    for (int kind = 0; kind < sets.kinds(); kind++) {
      long first = extension.from() - sets.stride(kind);
      while (blockOf[kind] < blocks.size() && !block(kind).overlaps(first, Long.MAX_VALUE)) {
        blockOf[kind]++;
      }
      int found =
          blockOf[kind] < blocks.size() ? Arrays.binarySearch(block(kind).sets(), first) : 0;
      placeOf[kind] = (found < 0 ? -found - 1 : found) - 1;
      advance(kind);
    }
  }

  /** The least set that is still to come; {@code Long.MAX_VALUE} if there is none. */
  long nextSet() {
    long least = Long.MAX_VALUE;
    for (long child : childOf) {
      least = Math.min(least, child);
    }
    return least;
  }

  boolean leadsTo(int kind, long set) {
    return childOf[kind] == set;
  }

  Block block(int kind) {
    return blocks.get(blockOf[kind]);
  }

  /** The parent's place in its block. */
  int place(int kind) {
    return placeOf[kind];
  }

  void advance(int kind) {
    for (; blockOf[kind] < blocks.size(); blockOf[kind]++, placeOf[kind] = -1) {
      long[] parents = block(kind).sets();
      while (++placeOf[kind] < parents.length) {
        if (sets.nextJob(parents[placeOf[kind]], kind) != Shop.NO_JOB) {
          childOf[kind] = parents[placeOf[kind]] + sets.stride(kind);
          return;
        }
      }
    }
    childOf[kind] = Long.MAX_VALUE;
  }
}
