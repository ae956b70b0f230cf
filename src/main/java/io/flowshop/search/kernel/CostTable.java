package io.flowshop.search.kernel;

import io.flowshop.objective.Penalty;
import java.util.Arrays;

/**
 * Rows of lanes, with the loops that charge a {@link Penalty} to each lane. Rows are named by their
 * numbers, and start as zeros. The values are the totals of the last join or pass.
 *
 * <p>As with {@link BackTable}, the build makes the wider classes from {@link ShortCostTable}.
 */
public abstract sealed class CostTable extends LaneValues
    permits ShortCostTable, IntCostTable, LongCostTable, ScalarCostTable {
  /** The arrangements of six jobs. */
  public static final int LANES = 720;

  /** A pass of {@link #chargeLater} takes so many jobs. */
  public static final int JOBS_PER_PASS = 3;

  /** A row that stays all zeros. */
  public static final int ZEROS = 0;

  /** A row for a join's passes. */
  static final int SCRATCH = 1;

  /** The first row that callers may write. */
  public static final int FIRST_ROW = 2;

  // The loops test these flags, which never change, and so do no more than the penalty needs.
  final boolean isSummed;
  final boolean isWeighted;
  final boolean isCapped;

  /** The most late ticks that a job pays for. */
  final long cap;

  CostTable(Penalty penalty, long ceiling) {
    isSummed = penalty.summed();
    isWeighted = Arrays.stream(penalty.weights()).anyMatch(weight -> weight != 1);
    isCapped = penalty.mostTicks() < Integer.MAX_VALUE;
    cap = isCapped ? penalty.mostTicks() : ceiling;
  }

  /** Uses so many lanes, and returns how many the caller must fill: the spare ones as lane 0. */
  public abstract int use(int lanes);

  public abstract void set(int row, int lane, long entry);

  /** Takes the values from a row of totals. */
  public final void look(int total) {
    chargeLater(ZEROS, new long[JOBS_PER_PASS], new long[JOBS_PER_PASS], 0, total, total);
  }

  /**
   * Charges a job whose lateness is the greatest sum of a front and a back in any row, and at least
   * the floor, which is not negative.
   *
   * @param fronts the first of as many rows as the back has entries: see {@link BackTable#rowsFor}
   */
  public abstract void chargeJoin(
      int fronts, long[] back, long floor, long weight, int total, int out);

  /**
   * Closes a cycle, which begins at the later of the last one's end and the release, and lasts for
   * the greater of its open part and the length. It charges the job that then leaves.
   *
   * @param terms the row of that job's deadlines; the next row has its weights
   * @param before the row of the totals; the next row has the ends. So it is with {@code after}
   */
  public abstract void chargeCycle(
      long release, int open, long length, int terms, int before, int after);

  /**
   * Charges the jobs of one pass, from an index on. Each one's lateness is a row's end plus an
   * offset.
   */
  public abstract void chargeLater(
      int ends, long[] offsets, long[] weights, int from, int total, int out);
}
