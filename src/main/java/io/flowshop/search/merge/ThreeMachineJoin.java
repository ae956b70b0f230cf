package io.flowshop.search.merge;

import io.flowshop.work.Budget;

/**
 * Counts the makespans of two halves on three buffered machines, without visiting each pair.
 *
 * <p>The makespan is the longest of three paths, which cross between the halves on machine 1, 2 or
 * 3. All fronts leave machine 1 at the same time, so that path depends on the back alone. Likewise
 * the third depends on the front alone. As a limit on the makespan rises, fronts and backs are
 * therefore admitted one by one, and the pairs within the limit on machine 2 are a dot product. The
 * time grows with the square of the makespan in ticks, so this suits coarse times.
 */
final class ThreeMachineJoin implements Join {

  @Override
  public boolean count(Half fronts, Half backs, double[] orders, Budget budget) {
    // The entry that is the same throughout a half is its least, and so is its offset.
    int shared = fronts.offset(0, true) + backs.offset(0, true);
    Queue frontQueue = new Queue(fronts, 2);
    Queue backQueue = new Queue(backs, 0);
    long all = frontQueue.orders * backQueue.orders;
    long before = 0;
    for (int limit = 0; before < all; limit++) {
      if (limit % 256 == 0 && budget.expired()) {
        return false;
      }
      int[] admittedFronts = frontQueue.admit(limit);
      int[] admittedBacks = backQueue.admit(limit);
      long inTime = 0;
      long shortBacks = 0;
      for (int back = 0; back <= limit; back++) {
        shortBacks += back < admittedBacks.length ? admittedBacks[back] : 0;
        inTime +=
            limit - back < admittedFronts.length ? shortBacks * admittedFronts[limit - back] : 0;
      }
      orders[shared + limit] += (double) (inTime - before);
      before = inTime;
    }
    return true;
  }

  /** A half's profiles by the length of the path that is theirs alone. */
  private static final class Queue {
    private final Half half;
    private long orders;

    /** Lists of profiles, as numbers from 1: the first of each length, and the next after each. */
    private final int[] firsts;

    private final int[] nexts;

    /** The orders admitted so far, by their entry for machine 2. */
    private final int[] admitted;

    Queue(Half half, int ownEntry) {
      this.half = half;
      int longest = 0;
      for (int profile = 0; profile < half.size(); profile++) {
        longest =
            Math.max(longest, Math.max(half.entry(profile, ownEntry), half.entry(profile, 1)));
        orders += half.counts()[half.start(profile)];
      }
      firsts = new int[longest + 1];
      admitted = new int[longest + 1];
      nexts = new int[half.size()];
      for (int profile = 0; profile < half.size(); profile++) {
        nexts[profile] = firsts[half.entry(profile, ownEntry)];
        firsts[half.entry(profile, ownEntry)] = profile + 1;
      }
    }

    int[] admit(int length) {
      for (int next = length < firsts.length ? firsts[length] : 0;
          next > 0;
          next = nexts[next - 1]) {
        admitted[half.entry(next - 1, 1)] += half.counts()[half.start(next - 1)];
      }
      return admitted;
    }
  }
}
