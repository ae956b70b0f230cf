package io.flowshop.solve.sets;

import io.flowshop.line.ClassicLine;
import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.objective.CompletionCost;
import io.flowshop.problem.Problem;
import io.flowshop.work.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * For each set, the least that each entry of its state can be in an order below a limit, and from
 * that the least cost of its own jobs and of the others. A set whose two costs reach the limit is
 * <em>dead</em>. Leaving the dead sets out raises the other sets' fronts, and so kills more.
 */
final class LeastFronts {
  private static final int DEAD = Integer.MAX_VALUE;

  /** The sweeps go on while each pair of them leaves less than this share of the live sets. */
  private static final double WORTHWHILE = 0.9;

  final JobSets sets;

  /** Each job has its shortest setups here, so it does not matter which it follows. */
  final Line line;

  final long limit;

  /** How many bits costs and times lose in the tables. */
  final int costBits;

  private final int timeBits;
  private final Problem problem;
  private final CompletionCost cost;
  private final boolean summed;
  private final int entries;
  private final int[] fronts;
  private final int[] ownCosts;
  private final int[] restCosts;
  private final long[] front;
  private final long[] next;

  LeastFronts(Problem problem, long limit) {
    this.problem = problem;
    this.limit = limit;
    sets = new JobSets(problem);
    line = problem.rule().line(problem.shop().withSetups(problem.shop().setupTable().leastOnly()));
    cost = (CompletionCost) problem.cost();
    summed = cost.penalty().orElseThrow().summed();
    costBits = bitsPastAnInt(limit);
    timeBits = bitsPastAnInt(line.ceiling());
    entries = line.stateSize();
    fronts = new int[Math.toIntExact(sets.count() * entries)];
    ownCosts = new int[(int) sets.count()];
    restCosts = new int[ownCosts.length];
    front = line.firstState();
    next = line.firstState();
  }

  /** Shorter setups must never make a job later, which they can where machines may not idle. */
  static boolean suits(Problem problem) {
    return problem.line() instanceof ClassicLine line
        && (line.unsettledJobs() == 0 || problem.hasCycles())
        && problem.cost() instanceof CompletionCost cost
        && cost.penalty().isPresent();
  }

  /** Returns false if the run ends first. */
  boolean fill(Budget budget) {
    long live = Long.MAX_VALUE;
    long before;
    do {
      before = live;
      sweepUp(budget);
      sweepDown(budget);
      live = IntStream.range(0, restCosts.length).filter(this::isLive).count();
    } while (live < WORTHWHILE * before && !budget.expired());
    return !budget.expired();
  }

  boolean isLive(int set) {
    return restCosts[set] != DEAD;
  }

  long entry(int set, int entry) {
    return (long) fronts[set * entries + entry] << timeBits;
  }

  void copyFront(int set, long[] state) {
    for (int entry = 0; entry < entries; entry++) {
      state[entry] = entry(set, entry);
    }
  }

  /**
   * The cost of the other jobs from which on an order that starts with this set reaches the limit.
   */
  long allowance(int set) {
    return summed ? limit - ((long) ownCosts[set] << costBits) : limit;
  }

  long restCost(int set) {
    return (long) restCosts[set] << costBits;
  }

  /** The cost of two groups of jobs together, or the limit if that is less. */
  long together(long one, long other) {
    return Math.min(limit, summed ? one + other : Math.max(one, other));
  }

  /** Puts a job after a state of a set, and returns what it costs if no more follow. */
  long append(long[] state, int set, int job, long[] after) {
    line.append(state, set == 0 && problem.first().length == 0 ? Shop.NO_JOB : job, job, after);
    return cost.add(0, job, line.makespan(after));
  }

  /** The cost of the jobs that are fixed at the end, after a state that it spoils. */
  long fixedCost(long[] state) {
    long total = 0;
    for (int job : problem.last()) {
      total = together(total, append(state, 1, job, state));
    }
    return total;
  }

  /** Finds the fronts and the sets' own costs, by way of the sets that are live so far. */
  private void sweepUp(Budget budget) {
    Arrays.fill(fronts, Integer.MAX_VALUE);
    Arrays.fill(ownCosts, DEAD);
    long[] start = line.firstState();
    long fixed = 0;
    for (int position = 0, previous = Shop.NO_JOB;
        position < problem.first().length;
        previous = problem.first()[position++]) {
      line.append(start, previous, problem.first()[position], start);
      fixed = together(fixed, cost.add(0, problem.first()[position], line.makespan(start)));
    }
    reach(0, start, fixed);
    for (int set = 0; set < ownCosts.length && (set % 1024 != 0 || !budget.expired()); set++) {
      if (ownCosts[set] == DEAD) {
        continue;
      }
      copyFront(set, front);
      for (int kind = 0; kind < sets.kinds(); kind++) {
        int job = sets.nextJob(set, kind);
        int larger = set + (int) sets.stride(kind);
        if (job != Shop.NO_JOB && isLive(larger)) {
          reach(
              larger,
              next,
              together((long) ownCosts[set] << costBits, append(front, set, job, next)));
        }
      }
    }
  }

  private void reach(int set, long[] state, long ownCost) {
    if (together(ownCost, restCost(set)) < limit) {
      ownCosts[set] = Math.min(ownCosts[set], (int) (ownCost >> costBits));
      for (int entry = 0, at = set * entries; entry < entries; entry++, at++) {
        fronts[at] = Math.min(fronts[at], (int) (state[entry] >> timeBits));
      }
    }
  }

  /** Finds the costs of the other jobs. */
  private void sweepDown(Budget budget) {
    for (int set = ownCosts.length - 1; set >= 0 && (set % 1024 != 0 || !budget.expired()); set--) {
      long least = ownCosts[set] == DEAD ? limit : leastRestCost(set);
      restCosts[set] =
          ownCosts[set] != DEAD && least < allowance(set) ? (int) (least >> costBits) : DEAD;
    }
  }

  private long leastRestCost(int set) {
    copyFront(set, front);
    long least = set == ownCosts.length - 1 ? fixedCost(front) : limit;
    for (int kind = 0; kind < sets.kinds(); kind++) {
      int job = sets.nextJob(set, kind);
      int larger = set + (int) sets.stride(kind);
      if (job != Shop.NO_JOB && isLive(larger) && restCost(larger) < least) {
        least = Math.min(least, together(append(front, set, job, next), restCost(larger)));
      }
    }
    return least;
  }

  private static int bitsPastAnInt(long most) {
    return Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(most) - (Integer.SIZE - 2));
  }
}
