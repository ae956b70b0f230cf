package io.flowshop.solve.bound;

import io.flowshop.line.ClassicLine;
import io.flowshop.line.Shop;
import io.flowshop.line.Structure;
import io.flowshop.problem.Problem;
import io.flowshop.work.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A bound on the makespan from one machine, where the time from one job's start there to the next
 * one's depends on both. That is so with setups, and if there is no room before the machine, since
 * the next job can then turn to the machine before only once this one has left it. The order is
 * thus a tour, which is at least as long as its {@link Assignment}.
 */
public final class TourBound {
  private static final int MOST_JOBS = 500;
  private static final int MOST_MACHINES = 60;

  private TourBound() {}

  public static boolean suits(Problem problem) {
    return problem.isMakespan()
        && problem.structure() != Structure.TOUR
        && problem.line() instanceof ClassicLine line
        && problem.jobs() > 1
        && problem.jobs() <= MOST_JOBS
        && problem.machines() <= MOST_MACHINES
        && Assignment.holdsToursOf(problem)
        && (problem.shop().hasSetups()
            || IntStream.range(1, problem.machines()).anyMatch(line::hasNoRoomBefore));
  }

  /** The greatest bound of the machines that there is time for before the run ends. */
  public static long of(Problem problem, Budget budget) {
    long bound = 0;
    for (int machine = 0; machine < problem.machines(); machine++) {
      long[][] delays = delays((ClassicLine) problem.line(), machine);
      Assignment assignment = new Assignment(delays.length).solve(delays, budget);
      if (budget.expired()) {
        break;
      }
      budget.charge(100.0 * delays.length * delays.length);
      bound = Math.max(bound, assignment.total(delays));
    }
    return bound;
  }

  /** The last stop is the empty line, before the first job and after the last. */
  static long[][] delays(ClassicLine line, int machine) {
    Shop shop = line.shop();
    int jobs = shop.jobs();
    long[][] delays = new long[jobs + 1][jobs + 1];
    for (int job = 0; job < jobs; job++) {
      long[] times = shop.times()[job];
      delays[jobs][job] = shop.releases()[job] + Arrays.stream(times, 0, machine).sum();
      delays[job][jobs] = Arrays.stream(times, machine, times.length).sum();
      for (int next = 0; next < jobs; next++) {
        long[] setups = shop.setups(job, next);
        long onTheWay =
            line.hasNoRoomBefore(machine)
                ? setups[machine - 1] + shop.times()[next][machine - 1]
                : 0;
        delays[job][next] =
            next == job
                ? Assignment.FORBIDDEN
                : Math.max(times[machine] + setups[machine], onTheWay);
      }
    }
    delays[jobs][jobs] = Assignment.FORBIDDEN;
    return delays;
  }
}
