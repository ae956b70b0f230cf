package io.flowshop.search.enumerate;

import io.flowshop.line.Lanewise;
import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.search.kernel.Screen;
import io.flowshop.util.LaneLoops;

/**
 * Heads for a {@link Lanewise} line: a job is appended to all the arrangements of a set at once.
 */
final class LaneHeads extends Heads {
  private final LaneLoops lanes;

  /** By set, then by entry, then by arrangement. */
  private final int[][][] fronts;

  private final int[][] appended;
  private final int[][] spare;
  private final boolean hasSetups;
  private int[][] selected;

  LaneHeads(Line line, int largestBlock, Kernel kernel) {
    super(line, largestBlock);
    lanes = kernel.laneLoops(Screen.MOST_FRONTS);
    fronts = new int[1 << largestBlock][][];
    fronts[0] = lanes.rows(line.stateSize());
    appended = lanes.rows(line.stateSize());
    spare = lanes.rows(line.stateSize());
    hasSetups = line.shop().hasSetups();
    selected = appended;
  }

  @Override
  void start(long[] front) {
    for (int entry = 0; entry < front.length; entry++) {
      fronts[0][entry][0] = (int) front[entry];
    }
  }

  @Override
  void keep(int set, int from, int count) {
    if (fronts[set] == null) {
      fronts[set] = new int[selected.length][LaneLoops.roomFor(count(set))];
    }
    for (int entry = 0; entry < selected.length; entry++) {
      System.arraycopy(selected[entry], 0, fronts[set][entry], from, count);
    }
  }

  @Override
  void select(int set, int job) {
    lanes.use(count(set));
    if (job == Shop.NO_JOB) {
      selected = fronts[set];
      return;
    }
    selected = appended;
    // With setups, each run of arrangements that end in one job needs an append of its own.
    int run = hasSetups && set != 0 ? count(set) / Integer.bitCount(set) : count(set);
    lanes.use(run);
    ((Lanewise) line).append(fronts[set], lastJob(set, 0), job, appended, lanes);
    for (int from = run; from < count(set); from += run) {
      lanes.use(from + run);
      ((Lanewise) line).append(fronts[set], lastJob(set, from), job, spare, lanes);
      for (int entry = 0; entry < spare.length; entry++) {
        System.arraycopy(spare[entry], from, appended[entry], from, run);
      }
    }
  }

  @Override
  void front(int head, long[] front) {
    for (int entry = 0; entry < selected.length; entry++) {
      front[entry] = selected[entry][head];
    }
  }

  /**
   * The first head after this one whose front differs from it by more than a delay. Until there,
   * the heads' makespans differ by their {@link #offset} alone.
   */
  int endOfRun(int head) {
    int end = head + 1;
    while (end < lanes.count() && differByDelay(head, end)) {
      end++;
    }
    return end;
  }

  int offset(int head) {
    return selected[0][head];
  }

  private boolean differByDelay(int head, int other) {
    // A cumulative line has a delay in its first entry alone.
    int delay = line.isCumulative() ? 0 : offset(other) - offset(head);
    for (int entry = 1; entry < selected.length; entry++) {
      if (selected[entry][other] - selected[entry][head] != delay) {
        return false;
      }
    }
    return true;
  }

  /** Shows a screen the current heads. */
  void showTo(Screen screen) {
    screen.loadFronts(selected, lanes.count());
  }
}
