package io.flowshop.solve.bound;

import io.flowshop.solve.tree.Bounds;
import io.flowshop.solve.tree.Move;
import java.util.Arrays;

/**
 * The buffered line's one-machine bound, with branching at both ends, after Gmys, Mezmaz, Melab and
 * Tuyttens (2020): no machine is done before the front, plus its free work, plus the back.
 */
public final class MachineBounds implements Bounds {
  private final CoarseTimes coarse;
  private final ChildLoops loops;
  private final FreeJobs free;
  private final BothEnds ends;

  /** When each machine is done, by the number of jobs at that end. Backs are mirrored. */
  private final int[][] fronts;

  private final int[][] backs;
  private int frontJobs;
  private int backJobs;

  public MachineBounds(CoarseTimes coarse, ChildLoops loops) {
    this.coarse = coarse;
    this.loops = loops;
    free = new FreeJobs(coarse);
    ends = new BothEnds(coarse.jobs);
    fronts = new int[coarse.jobs + 1][coarse.machines];
    backs = new int[coarse.jobs + 1][coarse.machines];
    fronts[0] = earliestStarts(coarse.times);
    backs[0] = earliestStarts(coarse.mirrored);
  }

  /**
   * By machine: the earliest that any job reaches it. Starting from these tightens bounds, and
   * changes no order's makespan.
   */
  public static int[] earliestStarts(int[][] times) {
    int[] earliest = new int[times[0].length];
    Arrays.fill(earliest, Integer.MAX_VALUE);
    for (int[] job : times) {
      int arrival = 0;
      for (int machine = 0; machine < job.length; machine++) {
        earliest[machine] = Math.min(earliest[machine], arrival);
        arrival += job[machine];
      }
    }
    return earliest;
  }

  /** When each machine is done after one more job. */
  public static void append(int[] done, int[] times, int[] extended) {
    int jobDone = 0;
    for (int machine = 0; machine < times.length; machine++) {
      jobDone = Math.max(jobDone, done[machine]) + times[machine];
      extended[machine] = jobDone;
    }
  }

  @Override
  public void push(int move) {
    int job = Move.job(move);
    free.remove(job);
    if (Move.isFront(move)) {
      append(fronts[frontJobs], coarse.times[job], fronts[++frontJobs]);
    } else {
      append(backs[backJobs], coarse.mirrored[job], backs[++backJobs]);
    }
  }

  @Override
  public void pop(int move) {
    free.add(Move.job(move));
    if (Move.isFront(move)) {
      frontJobs--;
    } else {
      backJobs--;
    }
  }

  @Override
  public int expand(long cutoff, long[] children) {
    loops.machineBounds(free, fronts[frontJobs], backs[backJobs], ends.front, ends.back);
    return ends.survivors(free, coarse.coarseCutoff(cutoff), children);
  }
}
