package io.flowshop.tails;

import io.flowshop.line.Structure;
import io.flowshop.problem.Problem;
import io.flowshop.search.Permutations;

/**
 * How much work each replicate does. It is counted and not timed, so an estimate does not depend on
 * the machine.
 *
 * @param moves how many are tried on each order of the population at the first levels, where most
 *     are kept
 */
public record Effort(int population, int moves, int mostLevels) {
  static final int REPLICATES_PER_SIDE = 8;

  /**
   * Where the work does not reach to all levels with so few orders, the deepest ones are left out.
   */
  private static final int LEAST_POPULATION = 64;

  /** The populations travel with the tasks, and are saved. This bounds the jobs in each. */
  private static final int MOST_ENTRIES = 200_000;

  /** The share of the moves that are kept at the first levels. */
  static final double FIRST_KEPT = 0.6;

  /** The effort that takes about so many seconds of one core, for all replicates together. */
  public static Effort of(Problem problem, double coreSeconds) {
    int free = problem.freeJobs();
    int moves = Math.min(keptCost(problem) > 0 ? 3 * free / 2 : 5 * free, 100 + free / 5);
    double levels = Math.max(1, Permutations.factorial(free).bitLength());
    double ordersAtAllLevels =
        coreSeconds / (2 * REPLICATES_PER_SIDE) / ((moves + 2) * secondsPerMove(problem));
    // A population far larger than the space would tell nothing more.
    double useful = Math.min((double) MOST_ENTRIES / problem.jobs(), 200 * levels);
    int population = (int) Math.max(LEAST_POPULATION, Math.min(useful, ordersAtAllLevels / levels));
    return new Effort(
        population,
        moves,
        (int) Math.min(Integer.MAX_VALUE, 1 + 1.5 * ordersAtAllLevels / population));
  }

  /**
   * Each level takes about as long. Deep ones keep few moves, so they need more, and can afford
   * them.
   */
  int movesAt(Problem problem, double kept) {
    double cost = keptCost(problem);
    return (int) (moves * (1 + FIRST_KEPT * cost) / (1 + kept * cost));
  }

  /** At the first levels. */
  static double secondsPerMove(Problem problem) {
    double machines = problem.machines();
    return problem.structure() == Structure.CYCLES
        ? 1e-9 * (15 + 2 * machines) * (1 + FIRST_KEPT * keptCost(problem))
        : 1e-9 * problem.jobs() * problem.cost().nanosPerJob();
  }

  /**
   * What it takes to keep a move, in trials. Only a swap on a synchronous line is quicker to try
   * than to keep.
   */
  private static double keptCost(Problem problem) {
    return problem.structure() == Structure.CYCLES ? 1.4 * problem.machines() : 0;
  }
}
