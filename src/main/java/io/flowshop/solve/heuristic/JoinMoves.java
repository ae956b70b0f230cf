package io.flowshop.solve.heuristic;

import io.flowshop.problem.Problem;

/**
 * Exchanges two short runs of jobs, one of which may be empty, on a line that can be joined.
 * Changes that lie far apart hardly bear on each other, so each is first tried alone, and most
 * moves end there.
 */
final class JoinMoves implements Moves {
  /** The lengths of the two runs. Single jobs are moved and swapped most often. */
  private static final int[] EARLY = {1, 0, 1, 1, 1, 0, 1, 1, 2, 0, 2, 1, 2, 3, 0, 3};

  private static final int[] LATE = {0, 1, 1, 1, 0, 1, 1, 1, 0, 2, 1, 2, 2, 0, 3, 3};

  /** With this many jobs between them, two changes are far apart. */
  private static final int FAR = 8;

  private final JoinRows rows;
  private final int[] changed;
  private final int entries;
  private int[] order = new int[0];
  private long value;

  JoinMoves(Problem problem) {
    rows = new JoinRows(problem.line());
    changed = new int[problem.jobs()];
    entries = problem.line().stateSize();
  }

  @Override
  public double nanosPerAttempt() {
    return (15 + 0.15 * changed.length) * entries;
  }

  @Override
  public long load(int[] newOrder) {
    order = newOrder;
    rows.use(order, order.length, 0, 0);
    value = rows.makespan(0, 0, order, 0, 0);
    return value;
  }

  @Override
  public long attempt(int first, int second, int choice, long tolerance) {
    int end = second + 1;
    int early = EARLY[choice % EARLY.length];
    int late = LATE[choice % LATE.length];
    int middle = end - first - early - late;
    if (middle < (early == 0 || late == 0 ? 1 : 0)) {
      return REJECTED;
    }
    if (middle >= FAR) {
      long atFirst = rows.makespan(first, first + early, order, end - late, end) - value;
      long atSecond = rows.makespan(end - late, end, order, first, first + early) - value;
      if (atFirst + atSecond > tolerance) {
        return REJECTED;
      }
    }
    System.arraycopy(order, end - late, changed, first, late);
    System.arraycopy(order, first + early, changed, first + late, middle);
    System.arraycopy(order, first, changed, end - early, early);
    long rise = rows.makespan(first, end, changed, first, end) - value;
    if (rise > tolerance) {
      return REJECTED;
    }
    System.arraycopy(changed, first, order, first, end - first);
    rows.use(order, order.length, first, order.length - end);
    value += rise;
    return rise;
  }
}
