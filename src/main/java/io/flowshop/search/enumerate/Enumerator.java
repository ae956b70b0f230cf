package io.flowshop.search.enumerate;

import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.kernel.BackTable;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.util.RecentCache;
import io.flowshop.work.Resources;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates every order of a rank range, for a makespan that can be joined from both ends. The
 * lanes hold the tails, and every head is joined with that table, which thus stays in the L1 cache.
 */
final class Enumerator extends BlockEnumerator {
  /** The memory for a thread's recent tables of tails, which later blocks meet again. */
  private static final int KEPT_BYTES = 64 << 20;

  /** They take at most a slot's memory divided by this. */
  private static final int KEPT_HEAP_PART = 16;

  private final @Nullable Criterion criterion;
  private final boolean hasSetups;

  private final boolean distribution;

  /**
   * The heads, if they stand in lanes and no criterion filters the orders. Only then can rows be
   * screened or counted in runs.
   */
  private final @Nullable LaneHeads laneHeads;

  /** For the makespan, and then for each line of the criterion. */
  private final HeadsAndTails[] joins;

  private final long bytesPerSet;

  /** The lines' tables of recent tails, by the tail's jobs and, with setups, the job before it. */
  private final RecentCache<IntBuffer, BackTable[]> kept;

  private final Supplier<BackTable[]> newTables;

  /** By lane: the first job of a tail. The lines keep the backs of the others. */
  private final int[] firstJobs = new int[MOST_LANES];

  private int headLength;

  /**
   * Whether the last row tied with the best or the worst. The next one is then likely to tie as
   * well, so screening it would be wasted.
   */
  private boolean tying;

  Enumerator(
      Evaluated evaluated,
      OrderSpace space,
      SummarySpec spec,
      int largestBlock,
      Kernel kernel,
      Resources here) {
    super(evaluated, space, spec, largestBlock);
    hasSetups = evaluated.problem().shop().hasSetups();
    criterion = evaluated.criterion();
    long ceiling = evaluated.ceiling();
    List<Line> lines = evaluated.lines();
    newTables =
        () ->
            lines.stream()
                .map(line -> kernel.backTable(line.stateSize(), MOST_LANES, ceiling))
                .toArray(BackTable[]::new);
    BackTable[] tables = newTables.get();
    joins = new HeadsAndTails[tables.length];
    for (int index = 0; index < joins.length; index++) {
      Line line = lines.get(index);
      Heads heads =
          ceiling < Integer.MAX_VALUE / 2
              ? new LaneHeads(line, largestBlock, kernel)
              : new PlainHeads(line, largestBlock);
      joins[index] =
          new HeadsAndTails(
              heads,
              largestBlock,
              tables[index],
              kernel.screen(line.stateSize(), ceiling, line.isCumulative()));
    }
    distribution = spec.distribution();
    laneHeads = criterion == null && joins[0].heads instanceof LaneHeads heads ? heads : null;
    bytesPerSet =
        (long) MOST_LANES
            * kernel.laneBytes(ceiling)
            * lines.stream().mapToInt(line -> BackTable.rowsFor(line.stateSize()) + 1).sum();

    long room = Math.min(KEPT_BYTES, here.bytesPerSlot() / KEPT_HEAP_PART);
    // A single block meets no tail twice.
    boolean recurs = space.freeCount() > largestBlock;
    kept = new RecentCache<>(tails -> bytesPerSet, () -> Math.max(bytesPerSet, recurs ? room : 0));
  }

  @Override
  void scanBlock(int size) {
    int tailLength = Math.min(MOST_JOBS_IN_LANES, (size + 1) / 2);
    headLength = size - tailLength;
    row.setStretch(blockStart + headLength, space.to());
    for (HeadsAndTails line : joins) {
      line.surround(row.first, blockStart, space.to(), headLength);
    }
    int everyJob = (1 << size) - 1;
    for (long tail = (1L << tailLength) - 1;
        tail <= everyJob;
        tail = Permutations.nextSubset(tail)) {
      place((int) tail, blockStart + headLength);
      int head = everyJob & ~(int) tail;
      if (head == 0) {
        findTails((int) tail, jobAt(blockStart - 1), true);
        joinHeads(0, Shop.NO_JOB);
      }
      for (int rest = head; rest != 0; rest &= rest - 1) {
        int last = jobOf(rest);
        // The tails' first setups depend on the head's last job, so each such job gets a table.
        if (hasSetups || rest == head) {
          findTails((int) tail, last, rest == head);
        }
        row.first[blockStart + headLength - 1] = last;
        joinHeads(head ^ Integer.lowestOneBit(rest), last);
      }
    }
  }

  /** Puts the tails of a set into the tables. Only a new set needs all their jobs placed again. */
  private void findTails(int tail, int beforeTail, boolean isNewSet) {
    int[] jobs = Arrays.copyOfRange(row.first, blockStart + headLength, space.to() + 1);
    jobs[jobs.length - 1] = hasSetups ? beforeTail : Shop.NO_JOB;
    BackTable[] known = kept.get(IntBuffer.wrap(jobs));
    BackTable[] tables =
        known == null
            ? Objects.requireNonNullElseGet(kept.makeRoom(bytesPerSet), newTables)
            : known;
    for (int index = 0; index < joins.length; index++) {
      joins[index].tails = tables[index];
    }
    if (isNewSet && (hasSetups || known == null)) {
      tabulateTails(tail, 0, 0, jobAt(space.to()));
    }
    if (known == null) {
      for (HeadsAndTails line : joins) {
        line.fillTails(beforeTail, firstJobs, Heads.count(tail));
      }
      kept.put(IntBuffer.wrap(jobs), tables);
    }
    if (laneHeads != null && !distribution) {
      joins[0].screen.loadBacks(tables[0]);
    }
  }

  /** Builds tails from their end, and stores each in the lane of its lexicographic rank. */
  private void tabulateTails(int unplaced, int placed, int rank, int foremost) {
    int depth = Integer.bitCount(placed);
    if (unplaced == 0) {
      firstJobs[rank] = foremost;
      for (HeadsAndTails line : joins) {
        line.keepBack(depth, rank);
      }
      return;
    }
    for (int rest = unplaced; rest != 0; rest &= rest - 1) {
      int bit = Integer.lowestOneBit(rest);
      if (hasSetups || rest == unplaced) {
        for (HeadsAndTails line : joins) {
          line.prepend(depth, jobOf(bit), foremost);
        }
      }
      int smallerBehind = Integer.bitCount(placed & (bit - 1));
      tabulateTails(
          unplaced ^ bit,
          placed | bit,
          rank + smallerBehind * (int) Permutations.smallFactorial(depth),
          jobOf(bit));
    }
  }

  /** Joins the tails with every head that has one set of jobs, and then a last one. */
  private void joinHeads(int set, int last) {
    for (HeadsAndTails line : joins) {
      line.heads.select(set, last);
    }
    if (laneHeads == null || !tally.hasLimits()) {
      for (int head = 0, count = Heads.count(set); head < count; head++) {
        tallyRow(set, head);
      }
    } else if (distribution) {
      countRuns(laneHeads, set);
    } else {
      screen(laneHeads, set);
    }
  }

  /** Tallies only the rows that reach the best or the worst so far, and counts the others. */
  private void screen(LaneHeads heads, int set) {
    HeadsAndTails times = joins[0];
    heads.showTo(times.screen);
    for (int head = 0, count = Heads.count(set); head < count; head++) {
      if (!tying) {
        int next = times.screen.skipWithin(head, tally.low(), tally.high());
        tally.addSkipped((long) (next - head) * times.tails.size());
        head = next;
      }
      if (head < count) {
        tallyRow(set, head);
      }
    }
  }

  /**
   * Counts the rows of a distribution. Heads that end in the same jobs often have the same row but
   * for a delay, so a run of them shares one count: binning costs more than joining.
   */
  private void countRuns(LaneHeads heads, int set) {
    BackTable values = joins[0].tails;
    for (int head = 0, count = Heads.count(set); head < count; ) {
      int end = heads.endOfRun(head);
      boolean held = end > head + 1 && tally.hold(joins[0].join(head));
      long least = values.least() - heads.offset(head);
      long width = values.greatest() - values.least();
      for (; head < end; head++) {
        long low = least + heads.offset(head);
        if (held && low > tally.low() && low + width < tally.high()) {
          tally.addHeld(low, values.size());
        } else {
          tallyRow(set, head);
        }
      }
    }
  }

  private void tallyRow(int set, int head) {
    joins[0].heads.writeOrder(set, head, row.first, blockStart);
    if (criterion == null) {
      BackTable values = joins[0].join(head);
      tally.addAll(row, values);
      tying = tally.touches(values);
      return;
    }
    BackTable scores = joins[1].join(head);
    if (criterion.subtrahend() != null) {
      scores.subtract(joins[2].join(head));
    }
    long least = scores.least() + criterion.constant();
    if (least < tally.criterion()) {
      tally.restart(least);
    }
    if (least == tally.criterion()) {
      tallyKept(scores, joins[0].join(head));
    }
  }

  private void tallyKept(BackTable scores, BackTable makespans) {
    if (scores.least() == scores.greatest()) {
      tally.addAll(row, makespans);
      return;
    }
    for (int lane = 0; lane < scores.size(); lane++) {
      if (scores.value(lane) == scores.least()) {
        tally.add(row, lane, makespans.value(lane));
      }
    }
  }
}
