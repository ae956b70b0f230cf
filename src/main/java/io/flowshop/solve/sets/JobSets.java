package io.flowshop.solve.sets;

import io.flowshop.line.Shop;
import io.flowshop.problem.Problem;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Numbers the sets of a problem's free jobs. Identical jobs are one <em>kind</em>, and are placed
 * in turn, so a set is a count for each kind. Those counts are the digits of its number.
 */
public final class JobSets {
  private final int[][] jobsOfKind;
  private final int[] kindOfJob;
  private final int[] last;
  private final boolean allDiffer;

  /** By kind: what one of its jobs adds to a set's number. The last entry is the number of sets. */
  private final long[] strides;

  /** The problem must {@link #fit}. */
  public JobSets(Problem problem) {
    jobsOfKind = jobsOfKind(problem);
    last = problem.last();
    allDiffer = kinds() == problem.freeJobs();
    kindOfJob = new int[problem.jobs()];
    strides = new long[kinds() + 1];
    strides[0] = 1;
    for (int kind = 0; kind < kinds(); kind++) {
      strides[kind + 1] = strides[kind] * (jobsOfKind[kind].length + 1);
      for (int job : jobsOfKind[kind]) {
        kindOfJob[job] = kind;
      }
    }
  }

  /** Whether a long can number the sets. */
  public static boolean fit(Problem problem) {
    return Arrays.stream(jobsOfKind(problem))
            .mapToDouble(jobs -> jobs.length + 1)
            .reduce(1, (a, b) -> a * b)
        < 0x1p61;
  }

  public int kinds() {
    return jobsOfKind.length;
  }

  /** How many sets there are. The last one has all the free jobs. */
  public long count() {
    return strides[kinds()];
  }

  public long stride(int kind) {
    return strides[kind];
  }

  public int kindOf(int job) {
    return kindOfJob[job];
  }

  public int[] jobs(int kind) {
    return jobsOfKind[kind];
  }

  /** How many jobs of a kind the set has. */
  public int placed(long set, int kind) {
    // Division is slow, and needless where no two jobs are alike.
    return allDiffer
        ? (int) (set >> kind & 1)
        : (int) (set / strides[kind] % (jobsOfKind[kind].length + 1));
  }

  /** The job of a kind that would join the set next, or {@link Shop#NO_JOB} if it has them all. */
  public int nextJob(long set, int kind) {
    int placed = placed(set, kind);
    return placed < jobsOfKind[kind].length ? jobsOfKind[kind][placed] : Shop.NO_JOB;
  }

  /** The sum of a number by job, over the jobs that follow the set, fixed ones included. */
  public long sumOfRest(long set, long[] byJob) {
    long sum = 0;
    for (int job : last) {
      sum += byJob[job];
    }
    for (int kind = 0; kind < kinds(); kind++) {
      sum += (jobsOfKind[kind].length - placed(set, kind)) * byJob[jobsOfKind[kind][0]];
    }
    return sum;
  }

  private static int[][] jobsOfKind(Problem problem) {
    int[] kinds = problem.kinds();
    int from = problem.first().length;
    return Arrays.stream(problem.listedOrder(), from, from + problem.freeJobs())
        .boxed()
        .collect(Collectors.groupingBy(job -> kinds[job], TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(jobs -> jobs.stream().mapToInt(job -> job).toArray())
        .toArray(int[][]::new);
  }
}
