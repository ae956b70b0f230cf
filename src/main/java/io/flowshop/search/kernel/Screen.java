package io.flowshop.search.kernel;

/**
 * Joins fronts with a table of backs, and keeps no value: it finds only the fronts that reach a
 * limit. Most do not, and this is quicker than a join that is kept. This class is for the tables
 * that have no such loop, and rules no front out.
 */
public class Screen {
  /** The arrangements of five jobs. */
  public static final int MOST_FRONTS = 120;

  Screen() {}

  /** Turns to a table, which must be of the class that made this screen. */
  public void loadBacks(BackTable backs) {}

  /** Turns to so many fronts, which are stored by entry. */
  public void loadFronts(int[][] entries, int count) {}

  /**
   * Skips, from one front on, those whose values all lie strictly between the limits. Returns the
   * next front, or the number of fronts if none is left.
   */
  public int skipWithin(int from, long low, long high) {
    return from;
  }
}
