package io.flowshop.search.enumerate;

import io.flowshop.line.Shop;
import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.CostTable;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.search.kernel.LaneValues;
import java.util.Arrays;

/**
 * On a synchronous line, each job's first cycle is the last of the job M - 1 places before it. Only
 * the first M - 1 cycles after the head have a part in it. Later ones add the same to every lane,
 * unless a release holds them up, so their jobs are put off and charged several in a pass.
 */
final class CycleCharges extends Charges {
  private static final int OPEN_CYCLES = CostTable.FIRST_ROW;

  private final Shop shop;
  private final int unsettled;

  /** Where the rows start. Each job, each of the unsettled ones and each cycle has a pair. */
  private final int termsByJob;

  private final int termsOfHead;
  private final int cycles;

  /** By cycle that is put off: how long after the end of the last one in lanes it begins. */
  private final long[] delays;

  /**
   * By cycle that is put off, and a few that fill the last pass: the terms of the job that leaves.
   */
  private final long[] offsets;

  private final long[] laterWeights;
  private final long neverLate;
  private final boolean hasReleases;

  CycleCharges(Problem problem, Kernel kernel, int[] order) {
    super(problem, kernel, order, OPEN_CYCLES + 4 * order.length + 5 * problem.machines() - 1);
    shop = line.shop();
    hasReleases = shop.hasReleases();
    unsettled = line.unsettledJobs();
    termsByJob = OPEN_CYCLES + unsettled;
    termsOfHead = termsByJob + 2 * order.length;
    cycles = termsOfHead + 2 * unsettled;
    delays = new long[order.length + unsettled + 1];
    offsets = new long[delays.length + CostTable.JOBS_PER_PASS];
    laterWeights = new long[offsets.length];
    neverLate = -line.ceiling();
    for (int lane = 0, lanes = table.use(BlockEnumerator.MOST_LANES); lane < lanes; lane++) {
      for (int job = 0; job < order.length; job++) {
        setTerms(termsByJob + 2 * job, lane, job);
      }
    }
  }

  @Override
  void load(int lane, long[] state) {
    for (int open = 0; open < unsettled; open++) {
      table.set(OPEN_CYCLES + open, lane, state[1 + open]);
      int leaving = tailStart - unsettled + open;
      setTerms(termsOfHead + 2 * open, lane, leaving < 0 ? Shop.NO_JOB : order[leaving]);
    }
    table.set(totalsBefore(tailStart), lane, costOf(state));
    table.set(totalsBefore(tailStart) + 1, lane, state[0]);
  }

  @Override
  void append(int position) {
    int job = order[position];
    long[] own = ownStates[position];
    long first = shop.setups(Shop.jobBefore(order, position), job)[0] + shop.times()[job][0];
    close(position, shop.releases()[job], unsettled == 0 ? first : Math.max(first, own[1]));
    line.append(own, Shop.jobBefore(order, position), job, ownStates[position + 1]);
  }

  @Override
  LaneValues finish() {
    for (int open = 0; open < unsettled; open++) {
      close(order.length + open, 0, ownStates[order.length][1 + open]);
    }
    int end = order.length + unsettled;
    Arrays.fill(offsets, end, offsets.length, neverLate);
    int total = totalsBefore(firstPutOff());
    int from = firstPutOff();
    do {
      table.chargeLater(
          totalsBefore(firstPutOff()) + 1,
          offsets,
          laterWeights,
          from,
          total,
          totalsBefore(end + 1));
      total = totalsBefore(end + 1);
      from += CostTable.JOBS_PER_PASS;
    } while (from < end);
    return table;
  }

  /** Ends a cycle, of which the jobs after the head take this length. */
  private void close(int cycle, long release, long length) {
    int open = cycle - tailStart;
    if (cycle < firstPutOff()) {
      table.chargeCycle(
          release,
          open < unsettled ? OPEN_CYCLES + open : CostTable.ZEROS,
          length,
          open < unsettled ? termsOfHead + 2 * open : termsByJob + 2 * order[cycle - unsettled],
          totalsBefore(cycle),
          totalsBefore(cycle + 1));
    } else {
      int leaving = order[cycle - unsettled];
      delays[cycle + 1] = length + (cycle == firstPutOff() ? 0 : delays[cycle]);
      offsets[cycle] = delays[cycle + 1] - deadlines[leaving];
      laterWeights[cycle] = weights[leaving];
    }
  }

  private int firstPutOff() {
    return Math.max(tailStart + unsettled, hasReleases ? order.length : 0);
  }

  /** The cycles before the first job leaves charge nothing. */
  private void setTerms(int row, int lane, int job) {
    table.set(row, lane, job == Shop.NO_JOB ? -neverLate : deadlines[job]);
    table.set(row + 1, lane, job == Shop.NO_JOB ? 0 : weights[job]);
  }

  /** The next row has the cycles' ends. */
  private int totalsBefore(int cycle) {
    return cycles + 2 * cycle;
  }
}
