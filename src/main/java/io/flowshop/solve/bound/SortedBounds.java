package io.flowshop.solve.bound;

import io.flowshop.search.kernel.CountLoops;
import io.flowshop.solve.tree.Bounds;
import io.flowshop.solve.tree.Move;
import io.flowshop.solve.tree.SeenStates;
import io.flowshop.util.Sorting;
import java.util.Arrays;

/**
 * The synchronous line's bound for any size, with branching at both ends.
 *
 * <p>A machine's free operations fall in different cycles, and none falls in the open cycles before
 * or after its turn. So that machine's free times and those cycles' maxima form a list of which the
 * k-th longest is no longer than the k-th longest remaining cycle. The bound takes the maximum over
 * machines place by place, and sums.
 */
public final class SortedBounds implements Bounds {
  private final CoarseTimes coarse;
  private final ChildLoops loops;
  private final FreeJobs free;
  private final BothEnds ends;
  private final SeenStates seen;
  private final End front;
  private final End back;

  /** For each machine, the jobs by falling time. */
  private final int[][] byTime;

  /** By place or cycle, then by child. */
  private final int[][] sorted;

  private final int[][] maxima;
  private final int[][] childOpen;
  private final int[] list;

  public SortedBounds(CoarseTimes coarse, ChildLoops loops) {
    this.coarse = coarse;
    this.loops = loops;
    free = new FreeJobs(coarse);
    ends = new BothEnds(coarse.jobs);
    seen =
        new SeenStates(SeenStates.setLength(coarse.jobs) + 2 * (coarse.machines - 1), coarse.jobs);
    front = new End(coarse.times);
    back = new End(coarse.mirrored);
    byTime = new int[coarse.machines][];
    Arrays.setAll(
        byTime, machine -> Sorting.indexes(coarse.jobs, job -> -coarse.times[job][machine]));
    int places = coarse.jobs + coarse.machines;
    sorted = new int[places][coarse.jobs + CountLoops.SLACK];
    maxima = new int[places][coarse.jobs + CountLoops.SLACK];
    childOpen = new int[coarse.machines][coarse.jobs + CountLoops.SLACK];
    list = new int[places + 1];
  }

  @Override
  public void push(int move) {
    free.remove(Move.job(move));
    seen.flipJob(Move.job(move));
    (Move.isFront(move) ? front : back).append(Move.job(move));
  }

  @Override
  public void pop(int move) {
    free.add(Move.job(move));
    seen.flipJob(Move.job(move));
    (Move.isFront(move) ? front : back).jobs--;
  }

  @Override
  public void forget() {
    seen.forget();
  }

  @Override
  public int expand(long cutoff, long[] children) {
    int open = coarse.machines - 1;
    System.arraycopy(front.state(), 1, seen.key, seen.key.length - 2 * open, open);
    System.arraycopy(back.state(), 1, seen.key, seen.key.length - open, open);
    // Equal coarse states need not be equal exact ones.
    if (coarse.isExact() && seen.dominated(front.state()[0] + back.state()[0])) {
      return 0;
    }
    boundChildren(front.state(), back.state(), true, ends.front);
    boundChildren(back.state(), front.state(), false, ends.back);
    return ends.survivors(free, coarse.coarseCutoff(cutoff), children);
  }

  /** Bounds each free job at the near end. Steps count machines from that end. */
  private void boundChildren(int[] near, int[] far, boolean atFront, int[] bounds) {
    int machines = coarse.machines;
    int lanes = free.count;
    int cycles = lanes - 1 + machines - 1;
    for (int step = 0; step < machines; step++) {
      int row = (atFront ? step : machines - 1 - step) * free.stride;
      // With few jobs left the two ends' open cycles overlap, and both bear on this one.
      int farCycle = cycles + 1 - step;
      int floor = Math.max(near[step + 1], farCycle < machines ? far[farCycle] : 0);
      for (int lane = 0; lane < lanes; lane++) {
        childOpen[step][lane] = Math.max(floor, free.times[row + lane]);
      }
    }
    for (int place = 0; place < cycles; place++) {
      Arrays.fill(maxima[place], 0, lanes, 0);
    }
    for (int step = 0; step < machines; step++) {
      int machine = atFront ? step : machines - 1 - step;
      int length = listTimes(machine, far, machines - 1 - step) - 1;
      loops.sortedWithoutOwn(free, machine, list, length, sorted);
      for (int cycle = 1; cycle <= step; cycle++) {
        loops.insert(childOpen[cycle], sorted, length++, lanes);
      }
      loops.raise(maxima, sorted, cycles, lanes);
    }
    for (int lane = 0; lane < lanes; lane++) {
      bounds[lane] = near[0] + far[0] + childOpen[0][lane];
    }
    for (int place = 0; place < cycles; place++) {
      for (int lane = 0; lane < lanes; lane++) {
        bounds[lane] += maxima[place][lane];
      }
    }
  }

  /** Lists, falling, a machine's free times and the far end's first open cycles. */
  private int listTimes(int machine, int[] far, int farCycles) {
    int length = 0;
    for (int job : byTime[machine]) {
      list[length] = coarse.times[job][machine];
      length += free.contains(job) ? 1 : 0;
    }
    for (int cycle = 1; cycle <= farCycles; cycle++) {
      int place = length++;
      for (; place > 0 && list[place - 1] < far[cycle]; place--) {
        list[place] = list[place - 1];
      }
      list[place] = far[cycle];
    }
    list[length] = 0;
    return length;
  }

  /** The states of one end, by its number of jobs: the closed sum, the open cycles and a zero. */
  private static final class End {
    private final int[][] times;
    private final int[][] states;
    private int jobs;

    End(int[][] times) {
      this.times = times;
      states = new int[times.length + 1][times[0].length + 1];
    }

    int[] state() {
      return states[jobs];
    }

    void append(int job) {
      int[] state = states[jobs];
      int[] extended = states[++jobs];
      for (int cycle = 0; cycle < times[job].length; cycle++) {
        extended[cycle] = Math.max(state[cycle + 1], times[job][cycle]);
      }
      extended[0] += state[0];
    }
  }
}
