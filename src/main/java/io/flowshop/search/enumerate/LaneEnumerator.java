package io.flowshop.search.enumerate;

import io.flowshop.line.Joinable;
import io.flowshop.line.Line;
import io.flowshop.objective.Cost;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.kernel.Kernel;

/**
 * Evaluates every order of a rank range, for any objective with a {@link Penalty}. Each lane holds
 * the front and the cost of one arrangement of the head, and the tail's jobs are charged to all
 * lanes at once. Tails share their first jobs, so that an order costs about e charges to one lane.
 */
final class LaneEnumerator extends BlockEnumerator {
  private static final int MOST_JOBS = 200;
  private static final int MOST_ENTRIES = 100;

  private final Cost cost;
  private final Charges charges;

  /**
   * The setups of the tail's first job differ by lane, so that job is taken as part of the head.
   */
  private final boolean hasPivot;

  /** By how many of the head's jobs they hold. */
  private final long[][] partStates;

  /** By lane: a head's state, and its jobs. */
  private final long[][] headStates;

  private final int[][] headJobs = new int[MOST_LANES][MOST_JOBS_IN_LANES];
  private final long[] pivotState;
  private int headLength;
  private int heads;

  LaneEnumerator(
      Problem problem, OrderSpace space, SummarySpec spec, int largestBlock, Kernel kernel) {
    super(new Evaluated(problem, null), space, spec, largestBlock);
    cost = problem.cost();
    charges =
        problem.hasCycles()
            ? new CycleCharges(problem, kernel, row.first)
            : new JoinCharges(problem, kernel, row.first);
    hasPivot = problem.shop().hasSetups();
    pivotState = cost.firstState();
    partStates = new long[MOST_JOBS_IN_LANES + 1][pivotState.length];
    headStates = new long[MOST_LANES][pivotState.length];
  }

  /**
   * Whether lanes can hold the problem. Of lines with unsettled jobs only the synchronous one can:
   * its state has the cycles that are still to end.
   */
  static boolean suits(Problem problem) {
    Line line = problem.line();
    return line instanceof Joinable
        && problem.jobs() <= MOST_JOBS
        && line.stateSize() <= MOST_ENTRIES
        && (line.unsettledJobs() == 0 || problem.hasCycles())
        && problem.cost().penalty().isPresent();
  }

  @Override
  void scanBlock(int size) {
    headLength = Math.min(MOST_JOBS_IN_LANES, (size + 1) / 2);
    int tailStart = blockStart + headLength;
    row.setStretch(blockStart, tailStart);
    partStates[0] = cost.stateAfter(row.first, blockStart);
    int everyJob = (1 << size) - 1;
    for (long head = (1L << headLength) - 1;
        head <= everyJob;
        head = Permutations.nextSubset(head)) {
      heads = 0;
      tabulateHeads((int) head, 0);
      int tail = everyJob & ~(int) head;
      if (!hasPivot || tail == 0) {
        scanTails((int) head, tailStart, tail);
      }
      for (int pivots = hasPivot ? tail : 0; pivots != 0; pivots &= pivots - 1) {
        row.first[tailStart] = jobOf(pivots);
        scanTails((int) head, tailStart + 1, tail ^ Integer.lowestOneBit(pivots));
      }
    }
  }

  private void tabulateHeads(int unplaced, int depth) {
    if (unplaced == 0) {
      System.arraycopy(partStates[depth], 0, headStates[heads], 0, pivotState.length);
      System.arraycopy(row.first, blockStart, headJobs[heads++], 0, depth);
    }
    for (int rest = unplaced; rest != 0; rest &= rest - 1) {
      row.first[blockStart + depth] = jobOf(rest);
      cost.append(partStates[depth], row.first, blockStart + depth, partStates[depth + 1]);
      tabulateHeads(unplaced ^ Integer.lowestOneBit(rest), depth + 1);
    }
  }

  /** Fills the lanes with the jobs before a position, and goes through the tails from there. */
  private void scanTails(int head, int from, int tail) {
    for (int lane = 0, lanes = charges.start(heads, from); lane < lanes; lane++) {
      int source = lane < heads ? lane : 0;
      System.arraycopy(headJobs[source], 0, row.first, blockStart, headLength);
      long[] state = headStates[source];
      if (from > blockStart + headLength) {
        cost.append(state, row.first, from - 1, pivotState);
        state = pivotState;
      }
      charges.load(lane, state);
    }
    place(head, blockStart);
    appendTails(tail, from);
  }

  private void appendTails(int unplaced, int position) {
    if (unplaced == 0) {
      for (int fixed = position; fixed < row.first.length; fixed++) {
        charges.append(fixed);
      }
      tally.addAll(row, charges.finish());
    }
    for (int rest = unplaced; rest != 0; rest &= rest - 1) {
      row.first[position] = jobOf(rest);
      charges.append(position);
      appendTails(unplaced ^ Integer.lowestOneBit(rest), position + 1);
    }
  }
}
