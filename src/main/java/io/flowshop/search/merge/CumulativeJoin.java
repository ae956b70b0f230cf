package io.flowshop.search.merge;

import io.flowshop.search.kernel.Bins;
import io.flowshop.search.kernel.CountLoops;
import io.flowshop.work.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts the makespans of two halves on a cumulative line, without visiting each pair.
 *
 * <p>The makespan is a sum with one term for each entry of the states, so the terms can be added
 * one at a time, the last entry's first. Once a term is in the backs' counts, backs that differed
 * only in that entry are merged. And all fronts that agree in the entries so far share that work.
 * An instance belongs to one thread.
 */
final class CumulativeJoin implements Join {
  /** Groups of backs that agree up to one entry, with counts that include all later terms. */
  private static final class Groups {
    int size;

    /** By group: its value of that entry, and the group that it is part of one entry earlier. */
    int[] values = {};

    int[] parents = {};
    int[] least = {};
    int[] greatest = {};
    int[] starts = {};
    int[] counts = {};

    void clear(int capacity) {
      size = 0;
      if (values.length < capacity) {
        values = new int[capacity];
        parents = new int[capacity];
        least = new int[capacity];
        greatest = new int[capacity];
        starts = new int[capacity];
      }
    }
  }

  private final CountLoops loops;
  private final int lastEntry;

  /** By entry. The first has a single group, and the last has one for each back. */
  private final Groups[] groups;

  private final Bins frontBins;
  private final Bins backBins;

  CumulativeJoin(int entries, int ceiling, CountLoops loops) {
    this.loops = loops;
    lastEntry = entries - 1;
    groups = Stream.generate(Groups::new).limit(entries).toArray(Groups[]::new);
    frontBins = CountLoops.bins(ceiling);
    backBins = CountLoops.bins(ceiling);
  }

  /** How many times a join of these halves adds one group's counts to another's. */
  static double additions(Half fronts, Half backs) {
    int entries = fronts.entries();
    return IntStream.range(1, entries)
        .mapToDouble(
            entry -> (double) fronts.distinct(entry, entries) * backs.distinct(1, entry + 1))
        .sum();
  }

  @Override
  public boolean count(Half fronts, Half backs, double[] orders, Budget budget) {
    group(backs);
    int previous = -1;
    for (int front : fronts.sorted(lastEntry, -1)) {
      int entry = lastEntry;
      while (previous >= 0 && fronts.entry(front, entry) == fronts.entry(previous, entry)) {
        entry--;
      }
      if (entry > 1 && budget.expired()) {
        return false;
      }
      for (; entry > 0; entry--) {
        addTerm(groups[entry], fronts.entry(front, entry), groups[entry - 1]);
      }
      Groups all = groups[0];
      loops.addToBins(all.counts, all.starts[0], all.least[0], all.greatest[0], backBins);
      fronts.addTo(frontBins, front, loops);
      loops.convolve(frontBins, backBins, orders);
      frontBins.clear();
      backBins.clear();
      previous = front;
    }
    return true;
  }

  private void group(Half backs) {
    for (Groups each : groups) {
      each.clear(backs.size());
    }
    Groups last = groups[lastEntry];
    last.counts = backs.counts();
    groups[0].size = 1;
    int previous = -1;
    for (int back : backs.sorted(0, 1)) {
      int entry = 1;
      while (previous >= 0 && backs.entry(back, entry) == backs.entry(previous, entry)) {
        entry++;
      }
      for (; entry <= lastEntry; entry++) {
        int group = groups[entry].size++;
        groups[entry].values[group] = backs.entry(back, entry);
        groups[entry].parents[group] = groups[entry - 1].size - 1;
      }
      last.least[last.size - 1] = backs.offset(back, true);
      last.greatest[last.size - 1] = backs.offset(back, false);
      last.starts[last.size - 1] = backs.start(back);
      previous = back;
    }
  }

  /** Moves each group's counts on by the greater of its value and the front's, into its parent. */
  private void addTerm(Groups from, int frontValue, Groups to) {
    Arrays.fill(to.least, 0, to.size, Integer.MAX_VALUE);
    Arrays.fill(to.greatest, 0, to.size, 0);
    for (int group = 0; group < from.size; group++) {
      int term = Math.max(frontValue, from.values[group]);
      int parent = from.parents[group];
      to.least[parent] = Math.min(to.least[parent], from.least[group] + term);
      to.greatest[parent] = Math.max(to.greatest[parent], from.greatest[group] + term);
    }
    int end = 0;
    for (int parent = 0; parent < to.size; parent++) {
      to.starts[parent] = end;
      end = Math.addExact(end, to.greatest[parent] - to.least[parent] + 1);
    }
    if (to.counts.length < end + CountLoops.SLACK) {
      to.counts = new int[end + end / 4 + CountLoops.SLACK];
    }
    Arrays.fill(to.counts, 0, end, 0);
    for (int group = 0; group < from.size; group++) {
      int least = from.least[group] + Math.max(frontValue, from.values[group]);
      int parent = from.parents[group];
      loops.add(
          from.counts,
          from.starts[group],
          from.greatest[group] - from.least[group] + 1,
          to.counts,
          to.starts[parent] + least - to.least[parent]);
    }
  }
}
