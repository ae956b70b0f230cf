package io.flowshop.solve.tree;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A part of the search tree that is still to explore: a path, and at each of its nodes the children
 * that wait there. Its size is at most N^2 / 2, however many nodes it stands for.
 *
 * @param path the moves from the root
 * @param waiting by depth, {@link Move#bounded} children; no depths at all for the whole tree
 */
public record Interval(int[] path, long[][] waiting) {
  public static final Interval WHOLE_TREE = new Interval(new int[0], new long[0][]);

  /**
   * No order in the interval has a value below this, once it is shifted as the tree's bounds are.
   */
  public long bound() {
    return Arrays.stream(waiting).flatMapToLong(Arrays::stream).map(Move::boundOf).min().orElse(0);
  }

  /** The depth of the highest waiting child, a guide to the work left. */
  public int height() {
    return IntStream.range(0, waiting.length)
        .filter(depth -> waiting[depth].length > 0)
        .findFirst()
        .orElse(0);
  }

  public boolean canHalve() {
    return Arrays.stream(waiting).mapToInt(children -> children.length).sum() > 1;
  }

  /** Deals the children out in turn: neighbours have like bounds, so the halves have like sizes. */
  public List<Interval> halves() {
    long[][][] halves = new long[2][waiting.length][];
    int dealt = 0;
    for (int depth = 0; depth < waiting.length; depth++) {
      long[] children = waiting[depth];
      for (int half = 0; half < 2; half++) {
        int parity = (dealt + half) % 2;
        halves[half][depth] =
            IntStream.range(0, children.length)
                .filter(child -> child % 2 == parity)
                .mapToLong(child -> children[child])
                .toArray();
      }
      dealt += children.length;
    }
    return List.of(new Interval(path, halves[0]), new Interval(path, halves[1]));
  }
}
