package io.flowshop.solve.bound;

import io.flowshop.search.kernel.CountLoops;
import java.util.stream.IntStream;

/**
 * The jobs that are not yet placed, kept in the first columns of a table so that lanes are full.
 */
public final class FreeJobs {
  /** The length of a machine's row in {@link #times}. */
  final int stride;

  /** By machine, then by column. */
  final int[] times;

  /** Each machine's work on the free jobs. */
  final int[] work;

  public int count;

  private final int[][] byJob;
  private final int[] jobAt;
  private final int[] columnOf;

  public FreeJobs(CoarseTimes coarse) {
    byJob = coarse.times;
    count = coarse.jobs;
    stride = coarse.jobs + CountLoops.SLACK;
    times = new int[coarse.machines * stride];
    work = new int[coarse.machines];
    jobAt = IntStream.range(0, count).toArray();
    columnOf = jobAt.clone();
    for (int job = 0; job < count; job++) {
      for (int machine = 0; machine < work.length; machine++) {
        times[machine * stride + job] = byJob[job][machine];
        work[machine] += byJob[job][machine];
      }
    }
  }

  public int jobAt(int column) {
    return jobAt[column];
  }

  public int work(int machine) {
    return work[machine];
  }

  public boolean contains(int job) {
    return columnOf[job] < count;
  }

  /** The last free job fills the gap. Columns past the free ones keep stale times, never read. */
  public void remove(int job) {
    int gap = columnOf[job];
    int filler = jobAt[--count];
    int[] removed = byJob[job];
    int[] moved = byJob[filler];
    for (int machine = 0, cell = gap; machine < work.length; machine++, cell += stride) {
      work[machine] -= removed[machine];
      times[cell] = moved[machine];
    }
    jobAt[gap] = filler;
    columnOf[filler] = gap;
    columnOf[job] = Integer.MAX_VALUE;
  }

  public void add(int job) {
    int[] added = byJob[job];
    for (int machine = 0, cell = count; machine < work.length; machine++, cell += stride) {
      work[machine] += added[machine];
      times[cell] = added[machine];
    }
    jobAt[count] = job;
    columnOf[job] = count++;
  }
}
