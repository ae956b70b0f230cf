package io.flowshop.search;

import java.util.Arrays;

/** Orders that differ in one stretch alone, whose jobs take each arrangement. */
public final class OrderRow {
  /**
   * The row's first order, in which the stretch is ascending. The enumerator writes it in place.
   */
  public final int[] first;

  private final int[] scratch;
  private int stretchStart;
  private int stretchEnd;

  public OrderRow(OrderSpace space) {
    first = space.firstOrder().clone();
    scratch = first.clone();
  }

  public void setStretch(int from, int to) {
    stretchStart = from;
    stretchEnd = to;
  }

  /** The order in a lane, valid until the next call. Lanes are in lexicographic order. */
  public int[] orderAt(int lane) {
    System.arraycopy(first, 0, scratch, 0, first.length);
    Permutations.unrankInPlace(scratch, stretchStart, stretchEnd, lane);
    return scratch;
  }

  /** Whether any order of the row can come before this one. */
  public boolean mayPrecede(int[] order) {
    return Arrays.compare(first, order) < 0;
  }
}
