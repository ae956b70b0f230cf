package io.flowshop.search.separate;

import io.flowshop.line.Shop;
import io.flowshop.line.SynchronousLine;
import io.flowshop.search.Packed;
import io.flowshop.search.kernel.CountLoops;
import java.util.Arrays;

/**
 * Builds the table of a set from those of the sets with one job less: dynamic programming over the
 * set and the open cycles. An instance belongs to one thread.
 */
final class TableBuilder {
  private final Side side;
  private final SynchronousLine line;
  private final TableCache.View cache;
  private final CountLoops loops;
  private final int openCycles;
  private final long[] state;
  private final long[] extended;

  private int[][] open;
  private SideTable.Edge least = new SideTable.Edge(0);
  private SideTable.Edge greatest = new SideTable.Edge(0);
  private int classes;

  /** Open addressing from a class's open cycles to its index plus one. */
  private int[] slots = new int[0];

  private int slotMask;

  /** For each class of each smaller table: the class it joins, and its least sum there. */
  private int[] targets = new int[0];

  private int[] targetSums = new int[0];
  private int[] counts = new int[0];

  TableBuilder(Side side, int openCycles, CountLoops loops) {
    this.side = side;
    // A side may have no free jobs, and a shop needs one to know its machines.
    line =
        new SynchronousLine(
            Shop.of(side.times().length == 0 ? new long[1][openCycles + 1] : side.times()));
    this.openCycles = openCycles;
    this.loops = loops;
    cache = side.cache().newView();
    state = side.start().clone();
    extended = side.start().clone();
    open = new int[openCycles][0];
  }

  SideTable table(int set) {
    SideTable table = cache.get(set);
    if (table == null) {
      table = set == 0 ? emptySet() : build(set);
      cache.put(set, table);
    }
    return table;
  }

  private SideTable emptySet() {
    prepare(1);
    int only = classOf(side.start());
    least.offer(only, -1, (int) side.start()[0], 1, 0);
    greatest.offer(only, 1, (int) side.start()[0], 1, 0);
    int[] single = new int[1 + CountLoops.SLACK];
    single[0] = 1;
    return finish(
        side.distribution() ? pack(single, new int[] {0, single.length}) : SparseSumCounts.NONE);
  }

  private SideTable build(int set) {
    // Recursion comes first, since it uses the same buffers.
    SideTable[] smaller = new SideTable[Integer.bitCount(set)];
    int transitions = 0;
    for (int rest = set, index = 0; rest != 0; rest &= rest - 1, index++) {
      smaller[index] = table(set ^ Integer.lowestOneBit(rest));
      transitions += smaller[index].classes;
    }
    prepare(transitions);
    int transition = 0;
    for (int rest = set, index = 0; rest != 0; rest &= rest - 1, index++) {
      for (int from = 0; from < smaller[index].classes; from++) {
        extend(
            smaller[index],
            from,
            Integer.numberOfTrailingZeros(rest),
            smaller.length - 1,
            transition++);
      }
    }
    return finish(side.distribution() ? sumCounts(smaller) : SparseSumCounts.NONE);
  }

  /** Puts a job after a class whose orders have {@code length} jobs. */
  private void extend(SideTable table, int from, int job, int length, int transition) {
    state[0] = 0;
    for (int cycle = 0; cycle < openCycles; cycle++) {
      state[1 + cycle] = table.open[cycle][from];
    }
    line.append(state, Shop.NO_JOB, job, extended);
    int closed = (int) extended[0];
    int to = classOf(extended);
    Packed.Extension extension = Packed.extension(job, length, !side.mirrored());
    targets[transition] = to;
    targetSums[transition] = table.least.sums()[from] + closed;
    least.offer(
        to,
        -1,
        targetSums[transition],
        table.least.counts()[from],
        extension.of(table.least.orders()[from]));
    greatest.offer(
        to,
        1,
        table.greatest.sums()[from] + closed,
        table.greatest.counts()[from],
        extension.of(table.greatest.orders()[from]));
  }

  private SumCounts sumCounts(SideTable[] smaller) {
    int[] starts = new int[classes + 1];
    for (int index = 0; index < classes; index++) {
      starts[index + 1] =
          Math.addExact(
              starts[index], greatest.sums()[index] - least.sums()[index] + 1 + CountLoops.SLACK);
    }
    if (counts.length < starts[classes]) {
      counts = new int[starts[classes]];
    }
    Arrays.fill(counts, 0, starts[classes], 0);
    int transition = 0;
    for (SideTable table : smaller) {
      int[] at = new int[table.classes];
      for (int from = 0; from < table.classes; from++, transition++) {
        int to = targets[transition];
        at[from] = starts[to] + targetSums[transition] - least.sums()[to];
      }
      table.sumCounts.addAll(counts, at, loops);
    }
    return pack(counts, starts);
  }

  /** The index of the class with this state's open cycles; a new one if there is none. */
  private int classOf(long[] reached) {
    int hash = 0;
    for (int cycle = 0; cycle < openCycles; cycle++) {
      hash = (hash + (int) reached[1 + cycle]) * 0x9e3779b1;
    }
    int slot = (hash ^ (hash >>> 16)) & slotMask;
    while (slots[slot] != 0 && !hasOpenCycles(slots[slot] - 1, reached)) {
      slot = (slot + 1) & slotMask;
    }
    if (slots[slot] == 0) {
      for (int cycle = 0; cycle < openCycles; cycle++) {
        open[cycle][classes] = (int) reached[1 + cycle];
      }
      slots[slot] = ++classes;
    }
    return slots[slot] - 1;
  }

  private boolean hasOpenCycles(int index, long[] reached) {
    for (int cycle = 0; cycle < openCycles; cycle++) {
      if (open[cycle][index] != reached[1 + cycle]) {
        return false;
      }
    }
    return true;
  }

  private void prepare(int transitions) {
    int slotCount = 4 * Integer.highestOneBit(transitions);
    if (slots.length < slotCount) {
      int capacity = slotCount / 2;
      slots = new int[slotCount];
      open = new int[openCycles][capacity];
      least = new SideTable.Edge(capacity);
      greatest = new SideTable.Edge(capacity);
      targets = new int[capacity];
      targetSums = new int[capacity];
    }
    Arrays.fill(slots, 0, slotCount, 0);
    slotMask = slotCount - 1;
    classes = 0;
  }

  private SideTable finish(SumCounts sumCounts) {
    int[][] rows = new int[openCycles][];
    Arrays.setAll(rows, cycle -> SideTable.padded(open[cycle], classes));
    return new SideTable(classes, rows, least.take(classes), greatest.take(classes), sumCounts);
  }

  /** The quicker form of these counts, in which each class is followed by slack. */
  private SumCounts pack(int[] bins, int[] starts) {
    int classCount = starts.length - 1;
    int filled = loops.countPositive(bins, starts[classCount] - CountLoops.SLACK);
    return SumCounts.isDenseQuicker(filled, starts[classCount], classCount)
        ? DenseSumCounts.of(bins, starts, loops)
        : SparseSumCounts.of(bins, starts, filled);
  }
}
