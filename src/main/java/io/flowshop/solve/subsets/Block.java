package io.flowshop.solve.subsets;

/**
 * Some neighbouring sets of a layer, with their states. It is not empty, and never changes.
 *
 * @param sets by rising number
 * @param starts by set, and one more: where its states begin among the words
 */
public record Block(long[] sets, int[] starts, long[] words) {
  long bytes() {
    return (long) Long.BYTES * (sets.length + words.length) + (long) Integer.BYTES * starts.length;
  }

  /** Whether a set from {@code from} up to {@code to} could be in it. */
  boolean overlaps(long from, long to) {
    return sets[0] < to && sets[sets.length - 1] >= from;
  }
}
