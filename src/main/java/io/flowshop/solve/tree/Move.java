package io.flowshop.solve.tree;

/** One step down the search tree, packed in an int: a job, and the end of the order it goes to. */
public final class Move {
  public static final int BITS = 15;

  /** The bits that a child has for its bound. */
  public static final int BOUND_BITS = Long.SIZE - 2 - BITS;

  private Move() {}

  public static int of(int job, boolean front) {
    return job << 1 | (front ? 0 : 1);
  }

  public static int job(int move) {
    return move >> 1;
  }

  public static boolean isFront(int move) {
    return (move & 1) == 0;
  }

  /** A child of a node: sorting these puts the least bound first. */
  public static long bounded(long bound, int move) {
    return bound << BITS | move;
  }

  public static long boundOf(long child) {
    return child >> BITS;
  }

  public static int moveOf(long child) {
    return (int) child & ((1 << BITS) - 1);
  }

  /** The order that one move per job builds. */
  public static int[] order(int[] moves) {
    int[] order = new int[moves.length];
    int front = 0;
    int back = moves.length;
    for (int move : moves) {
      order[isFront(move) ? front++ : --back] = job(move);
    }
    return order;
  }
}
