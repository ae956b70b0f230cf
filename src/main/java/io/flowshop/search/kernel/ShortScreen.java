package io.flowshop.search.kernel;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.ShortVector.fromArray;

import java.util.Arrays;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The screen for a full table of 16-bit lanes.
 *
 * <p>The rows are copied into <em>groups</em>, each one array in which the rows' vectors take
 * turns, so that a loop has constant bounds and a single pointer. A group starts with the value so
 * far, adds its rows, and passes the value on to the next group. The last one tests it.
 *
 * <p>The groups take the rows from the last to the first, and those whose entries of the front are
 * as before are not run again. On a synchronous line the last two entries depend on a head's last
 * two jobs alone, which 24 heads in a row share.
 *
 * <p>Where a value is a maximum of sums, the greatest of all lanes follows from each row's greatest
 * back, so the loop has only the least to find.
 */
final class ShortScreen extends Screen {
  /** The arrangements of six jobs. */
  private static final int LANES = 720;

  // How many rows the last group has, for either join, and how many the others have.
  private static final int LAST_SUMS = 2;
  private static final int LAST_MAXIMA = 4;
  private static final int ROWS = 5;

  private static final VectorSpecies<Short> SPECIES = ShortVector.SPECIES_PREFERRED;
  private static final int WIDTH = SPECIES.length();
  private static final int STRIDE = (ROWS + 1) * WIDTH;
  private static final int END = BackTable.roundUp(LANES, WIDTH) / WIDTH * STRIDE;

  private final int rows;
  private final boolean cumulative;
  private final int lastRows;

  /** The last group comes first here. */
  private final short[][] groups;

  /**
   * The fronts, one after another. Maxima are taken relative to the first entry, which is added at
   * the end.
   */
  private final short[] fronts;

  private final int frontSize;

  /** By front: the last row in which it differs from the front before it. */
  private final int[] lastChanges = new int[MOST_FRONTS];

  private final int[] greatestBacks;

  /**
   * Whether there is one group of maxima, whose last row has the same back in all lanes. That is so
   * on a buffered line, where the last machine has only its own work left.
   */
  private boolean endsLevel;

  private int frontCount;
  private boolean full;

  private ShortScreen(int rows, boolean cumulative) {
    this.rows = rows;
    this.cumulative = cumulative;
    lastRows = cumulative ? LAST_SUMS : LAST_MAXIMA;
    groups = new short[1 + BackTable.roundUp(Math.max(0, rows - 1 - lastRows), ROWS) / ROWS][END];
    frontSize = firstRow(groups.length);
    fronts = new short[MOST_FRONTS * frontSize];
    greatestBacks = new int[frontSize];
  }

  static Screen create(int rows, boolean cumulative) {
    return new ShortScreen(rows, cumulative);
  }

  @Override
  public void loadBacks(BackTable backs) {
    full = backs.size() == LANES;
    short[][] table = ((ShortBackTable) backs).table;
    for (int group = 0; full && group < groups.length; group++) {
      for (int row = firstRow(group); row < Math.min(rows, firstRow(group + 1)); row++) {
        copy(table[row], groups[group], 1 + row - firstRow(group));
      }
    }
    copy(table[0], groups[groups.length - 1], 0);
    if (full && !cumulative) {
      for (int row = 0; row < rows; row++) {
        greatestBacks[row] = greatest(table[row]);
      }
      short[] last = table[LAST_MAXIMA];
      endsLevel = groups.length == 1 && Arrays.equals(last, 0, LANES - 1, last, 1, LANES);
    }
  }

  @Override
  public void loadFronts(int[][] entries, int count) {
    frontCount = count;
    int[] first = entries[0];
    for (int row = 0; row < rows; row++) {
      int[] values = entries[row];
      int relative = cumulative || row == 0 ? 0 : -1;
      for (int front = 0; front < count; front++) {
        fronts[front * frontSize + row] = (short) (values[front] - (first[front] & relative));
      }
    }
    Arrays.fill(lastChanges, cumulative ? 0 : rows);
    for (int row = firstRow(1); cumulative && row < rows; row++) {
      int[] values = entries[row];
      for (int front = 1; front < count; front++) {
        lastChanges[front] = values[front] == values[front - 1] ? lastChanges[front] : row;
      }
    }
  }

  @Override
  public int skipWithin(int from, long low, long high) {
    if (!full || high <= low) {
      return from;
    }
    // For sums, the shift takes low + 1 to the least short, so that anything lower wraps round to
    // the top. One comparison then tests both limits.
    int shift = (int) (Short.MIN_VALUE - (low + 1));
    short limit = (short) (shift + high);
    for (int front = from; front < frontCount; front++) {
      int at = front * frontSize;
      if (endsLevel && front + 1 < frontCount && pairStaysWithin(at, low, high)) {
        front++;
        continue;
      }
      int lastChange = front == from ? rows : lastChanges[front];
      if (lastChange >= firstRow(1)) {
        passOn(at, lastChange);
      }
      boolean skipped =
          cumulative
              ? sumsStayBelow(at, shift, limit)
              : maximaStayAbove(at, low) && greatestMaximum(at) < high;
      if (!skipped) {
        return front;
      }
    }
    return frontCount;
  }

  private void passOn(int front, int lastChange) {
    for (int group = groups.length - 1; group > 0; group--) {
      if (lastChange >= firstRow(group)) {
        if (cumulative) {
          passOnSums(groups[group], front + firstRow(group), groups[group - 1]);
        } else {
          passOnMaxima(groups[group], front + firstRow(group), groups[group - 1]);
        }
      }
    }
  }

  private int firstRow(int group) {
    return group == 0 ? 1 : 1 + lastRows + (group - 1) * ROWS;
  }

  private boolean sumsStayBelow(int front, int shift, short limit) {
    short[] group = groups[0];
    ShortVector shifts = broadcast(SPECIES, (short) (shift + fronts[front]));
    ShortVector front1 = broadcast(SPECIES, fronts[front + 1]);
    ShortVector front2 = broadcast(SPECIES, fronts[front + 2]);
    ShortVector greatest = broadcast(SPECIES, Short.MIN_VALUE);
    for (int at = 0; at < END; at += STRIDE) {
      greatest =
          fromArray(SPECIES, group, at)
              .add(shifts)
              .add(fromArray(SPECIES, group, at + WIDTH).max(front1))
              .add(fromArray(SPECIES, group, at + 2 * WIDTH).max(front2))
              .max(greatest);
    }
    return greatest.lt(broadcast(SPECIES, limit)).allTrue();
  }

  private boolean maximaStayAbove(int front, long low) {
    short[] group = groups[0];
    ShortVector front1 = broadcast(SPECIES, fronts[front + 1]);
    ShortVector front2 = broadcast(SPECIES, fronts[front + 2]);
    ShortVector front3 = broadcast(SPECIES, fronts[front + 3]);
    ShortVector front4 = broadcast(SPECIES, fronts[front + 4]);
    ShortVector least = broadcast(SPECIES, Short.MAX_VALUE);
    for (int at = 0; at < END; at += STRIDE) {
      least =
          fromArray(SPECIES, group, at)
              .max(fromArray(SPECIES, group, at + WIDTH).add(front1))
              .max(fromArray(SPECIES, group, at + 2 * WIDTH).add(front2))
              .max(fromArray(SPECIES, group, at + 3 * WIDTH).add(front3))
              .max(fromArray(SPECIES, group, at + 4 * WIDTH).add(front4))
              .min(least);
    }
    return broadcast(SPECIES, (short) (low - fronts[front])).lt(least).allTrue();
  }

  /**
   * Tests a front and the next, which share each vector that is loaded. The level row raises every
   * lane alike, so it comes in after the loop.
   */
  private boolean pairStaysWithin(int front, long low, long high) {
    short[] group = groups[0];
    int next = front + frontSize;
    ShortVector front1 = broadcast(SPECIES, fronts[front + 1]);
    ShortVector front2 = broadcast(SPECIES, fronts[front + 2]);
    ShortVector front3 = broadcast(SPECIES, fronts[front + 3]);
    ShortVector next1 = broadcast(SPECIES, fronts[next + 1]);
    ShortVector next2 = broadcast(SPECIES, fronts[next + 2]);
    ShortVector next3 = broadcast(SPECIES, fronts[next + 3]);
    ShortVector least = broadcast(SPECIES, Short.MAX_VALUE);
    ShortVector nextLeast = least;
    for (int at = 0; at < END; at += STRIDE) {
      ShortVector backs0 = fromArray(SPECIES, group, at);
      ShortVector backs1 = fromArray(SPECIES, group, at + WIDTH);
      ShortVector backs2 = fromArray(SPECIES, group, at + 2 * WIDTH);
      ShortVector backs3 = fromArray(SPECIES, group, at + 3 * WIDTH);
      least =
          backs0.max(backs1.add(front1)).max(backs2.add(front2)).max(backs3.add(front3)).min(least);
      nextLeast =
          backs0
              .max(backs1.add(next1))
              .max(backs2.add(next2))
              .max(backs3.add(next3))
              .min(nextLeast);
    }
    int level = greatestBacks[LAST_MAXIMA];
    least = least.max((short) (fronts[front + 4] + level)).add(fronts[front]);
    nextLeast = nextLeast.max((short) (fronts[next + 4] + level)).add(fronts[next]);
    return broadcast(SPECIES, (short) low).lt(least.min(nextLeast)).allTrue()
        && Math.max(greatestMaximum(front), greatestMaximum(next)) < high;
  }

  private int greatestMaximum(int front) {
    int greatest = greatestBacks[0];
    for (int row = 1; row < rows; row++) {
      greatest = Math.max(greatest, fronts[front + row] + greatestBacks[row]);
    }
    return fronts[front] + greatest;
  }

  private static int greatest(short[] row) {
    ShortVector greatest = ShortVector.zero(SPECIES);
    // The spare lanes repeat lane 0.
    for (int lane = 0; lane < LANES; lane += WIDTH) {
      greatest = greatest.max(fromArray(SPECIES, row, lane));
    }
    return greatest.reduceLanes(VectorOperators.MAX);
  }

  private void passOnSums(short[] group, int entry, short[] next) {
    ShortVector front1 = broadcast(SPECIES, fronts[entry]);
    ShortVector front2 = broadcast(SPECIES, fronts[entry + 1]);
    ShortVector front3 = broadcast(SPECIES, fronts[entry + 2]);
    ShortVector front4 = broadcast(SPECIES, fronts[entry + 3]);
    ShortVector front5 = broadcast(SPECIES, fronts[entry + 4]);
    for (int at = 0; at < END; at += STRIDE) {
      fromArray(SPECIES, group, at)
          .add(fromArray(SPECIES, group, at + WIDTH).max(front1))
          .add(fromArray(SPECIES, group, at + 2 * WIDTH).max(front2))
          .add(fromArray(SPECIES, group, at + 3 * WIDTH).max(front3))
          .add(fromArray(SPECIES, group, at + 4 * WIDTH).max(front4))
          .add(fromArray(SPECIES, group, at + 5 * WIDTH).max(front5))
          .intoArray(next, at);
    }
  }

  private void passOnMaxima(short[] group, int entry, short[] next) {
    ShortVector front1 = broadcast(SPECIES, fronts[entry]);
    ShortVector front2 = broadcast(SPECIES, fronts[entry + 1]);
    ShortVector front3 = broadcast(SPECIES, fronts[entry + 2]);
    ShortVector front4 = broadcast(SPECIES, fronts[entry + 3]);
    ShortVector front5 = broadcast(SPECIES, fronts[entry + 4]);
    for (int at = 0; at < END; at += STRIDE) {
      fromArray(SPECIES, group, at)
          .max(fromArray(SPECIES, group, at + WIDTH).add(front1))
          .max(fromArray(SPECIES, group, at + 2 * WIDTH).add(front2))
          .max(fromArray(SPECIES, group, at + 3 * WIDTH).add(front3))
          .max(fromArray(SPECIES, group, at + 4 * WIDTH).add(front4))
          .max(fromArray(SPECIES, group, at + 5 * WIDTH).add(front5))
          .intoArray(next, at);
    }
  }

  private static void copy(short[] row, short[] group, int slot) {
    for (int lane = 0, at = slot * WIDTH; at < END; lane += WIDTH, at += STRIDE) {
      System.arraycopy(row, lane, group, at, WIDTH);
    }
  }
}
