package io.flowshop.search.enumerate;

import io.flowshop.line.Joinable;
import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.search.kernel.BackTable;
import io.flowshop.search.kernel.Screen;
import java.util.Arrays;

/** One line's heads, its current front, and its table of the current tails. */
final class HeadsAndTails {
  /** The tails of the tile in hand, which the enumerator sets. */
  BackTable tails;

  final Screen screen;

  final Heads heads;

  private final Joinable ends;
  private final boolean cumulative;
  private final int size;
  private final long[] front;

  /** By how many of a tail's jobs they hold, less the foremost: its setups are not yet known. */
  private final long[][] backs;

  /** By lane: the last of those, for a whole tail. */
  private final long[][] tailBacks;

  HeadsAndTails(Heads heads, int depth, BackTable tails, Screen screen) {
    Line line = heads.line;
    this.tails = tails;
    this.screen = screen;
    this.heads = heads;
    ends = (Joinable) line;
    cumulative = line.isCumulative();
    size = line.stateSize();
    front = new long[BackTable.rowsFor(size)];
    backs = new long[depth + 2][size];
    tailBacks = new long[BlockEnumerator.MOST_LANES][size];
  }

  /** Starts from the jobs of an order that lie before and after the block {@code [from, to)}. */
  void surround(int[] order, int from, int to, int headLength) {
    heads.tabulate(order, from, to, headLength);
    Arrays.fill(backs[0], 0);
    for (int position = order.length - 1; position > to; position--) {
      ends.prepend(backs[0], order[position - 1], order[position], backs[0]);
    }
  }

  /** Takes the foremost job in, if there is one, now that the job before it is known. */
  void prepend(int depth, int previous, int foremost) {
    if (foremost == Shop.NO_JOB) {
      Arrays.fill(backs[depth + 1], 0);
    } else {
      ends.prepend(backs[depth], previous, foremost, backs[depth + 1]);
    }
  }

  void keepBack(int depth, int lane) {
    System.arraycopy(backs[depth], 0, tailBacks[lane], 0, size);
  }

  /**
   * Fills the table with so many tails, each with its first job if it has one, after a given job.
   */
  void fillTails(int previous, int[] firstJobs, int count) {
    long[] back = backs[backs.length - 1];
    for (int lane = 0; lane < count; lane++) {
      if (firstJobs[lane] == Shop.NO_JOB) {
        Arrays.fill(back, 0);
      } else {
        ends.prepend(tailBacks[lane], previous, firstJobs[lane], back);
      }
      for (int row = 0; row < size; row++) {
        tails.set(row, lane, back[row]);
      }
    }
    tails.seal(count);
  }

  /** The makespans of one of the current heads with every tail. */
  BackTable join(int head) {
    heads.front(head, front);
    if (cumulative) {
      tails.sumOfMaxima(front);
    } else {
      tails.maxOfSums(front);
    }
    return tails;
  }
}
