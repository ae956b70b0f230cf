package io.flowshop.solve.sets;

import io.flowshop.line.Shop;
import io.flowshop.objective.Cost;
import io.flowshop.objective.FlowTime;
import io.flowshop.problem.Problem;
import io.flowshop.work.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * For each set and the last of its jobs, the least that the other jobs add to a {@link PathFlow}'s
 * score. With a state's own score, that bounds the sum of their completions. It fails on other
 * states than {@link LeastBacks} does, so that the two together leave a third as many.
 */
final class LeastRises implements SetTable {
  /** In typical operations. */
  private static final double TEMPERATURE = 1.5;

  private static final int MOST_SAMPLES = 2_000;

  private final Problem problem;
  private final JobSets sets;
  private final PathFlow flow;
  private final int lostBits;

  /** By set, then by the kind of its last job. */
  private final int[] rests;

  LeastRises(Problem problem) {
    this.problem = problem;
    sets = new JobSets(problem);
    flow =
        PathFlow.around(
            problem,
            problem.valued(problem.listedOrder()),
            TEMPERATURE * problem.shop().typicalTime(),
            (int) Math.min(MOST_SAMPLES, 1 + sets.count() / 100));
    long most = problem.line().ceiling() * problem.jobs() * PathFlow.PATHS;
    lostBits = Long.SIZE - Long.numberOfLeadingZeros(most / Integer.MAX_VALUE);
    rests = new int[Math.toIntExact(sets.count() * sets.kinds())];
  }

  /** Each position has as many paths as any other, so the jobs' weights must be equal. */
  static boolean suits(Problem problem) {
    return PathFlow.suits(problem)
        && problem.cost() instanceof FlowTime
        && Arrays.stream(problem.shop().weights()).allMatch(weight -> weight == 1)
        && (double) problem.line().ceiling() * problem.jobs() < 0x1p50;
  }

  /** Infinite if no array could hold the table. */
  static double bytes(Problem problem) {
    JobSets sets = new JobSets(problem);
    double entries = (double) sets.count() * sets.kinds();
    return entries < Integer.MAX_VALUE ? Integer.BYTES * entries : Double.POSITIVE_INFINITY;
  }

  /** Works from the full set down. Returns false if the run ends first. */
  boolean fill(Budget budget) {
    int kinds = sets.kinds();
    int[][][] rises = new int[problem.freeJobs()][kinds][kinds];
    for (int placed = 1; placed < rises.length; placed++) {
      int position = problem.first().length + placed;
      for (int next = 0; next < kinds; next++) {
        int job = sets.jobs(next)[0];
        Arrays.setAll(rises[placed][next], last -> rise(position, sets.jobs(last)[0], job));
      }
    }
    int all = (int) sets.count() - 1;
    for (int last = 0; last < kinds; last++) {
      rests[all * kinds + last] = riseOfFixedJobs(sets.jobs(last)[0]);
    }
    int[] least = new int[kinds];
    for (int set = all - 1; set > 0 && (set % 1024 != 0 || !budget.expired()); set--) {
      int[][] risesHere = rises[size(set)];
      Arrays.fill(least, Integer.MAX_VALUE);
      for (int next = 0; next < kinds; next++) {
        if (sets.nextJob(set, next) != Shop.NO_JOB) {
          int rest = rests[(set + (int) sets.stride(next)) * kinds + next];
          for (int last = 0; last < kinds; last++) {
            least[last] = Math.min(least[last], risesHere[next][last] + rest);
          }
        }
      }
      System.arraycopy(least, 0, rests, set * kinds, kinds);
    }
    return !budget.expired();
  }

  private int size(int set) {
    int size = 0;
    for (int kind = 0; kind < sets.kinds(); kind++) {
      size += sets.placed(set, kind);
    }
    return size;
  }

  private int riseOfFixedJobs(int lastFreeJob) {
    int[] fixed = problem.last();
    int from = problem.jobs() - fixed.length;
    return IntStream.range(0, fixed.length)
        .map(at -> rise(from + at, at == 0 ? lastFreeJob : fixed[at - 1], fixed[at]))
        .sum();
  }

  private int rise(int position, int before, int job) {
    int[][] weights = flow.weights();
    long rise =
        PathFlow.leastRise(problem.line(), weights[position], weights[position + 1], before, job);
    return (int) (rise >> lostBits);
  }

  @Override
  public SetBound open() {
    Cost cost = problem.cost();
    return new SetBound() {
      private int at;

      /** What flow time takes off the other jobs' completions. */
      private long releases;

      @Override
      public void select(long set) {
        at = (int) set * sets.kinds();
        releases = sets.sumOfRest(set, problem.shop().releases());
      }

      @Override
      public long of(long[] state, int[] order, int length) {
        int[] weights = flow.weights()[length];
        long score = (long) rests[at + sets.kindOf(order[length - 1])] << lostBits;
        for (int machine = 0; machine < weights.length; machine++) {
          score += weights[machine] * state[machine];
        }
        return cost.value(state, order, length) + score / PathFlow.PATHS - releases;
      }
    };
  }
}
