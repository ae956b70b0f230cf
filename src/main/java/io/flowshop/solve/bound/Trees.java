package io.flowshop.solve.bound;

import io.flowshop.line.Structure;
import io.flowshop.problem.Problem;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.solve.sets.SetTable;
import io.flowshop.solve.tree.Move;
import io.flowshop.solve.tree.PlacementTree;
import io.flowshop.solve.tree.Tree;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Picks the strongest tree that a problem's structure allows. */
public final class Trees {
  /** Past this, a path's tables outgrow memory, and no tree search would get far. */
  private static final int MOST_JOBS = 1_000;

  /** One node cannot be interrupted, and takes about this many steps at most. */
  private static final long MOST_STEPS = 500_000_000L;

  /**
   * The tree of subtours needs this share of the jobs to differ: identical ones make countless
   * subtours of equal length.
   */
  private static final double LEAST_SHARE_OF_KINDS = 0.8;

  private Trees() {}

  /**
   * The table, if there is one, sharpens the general bounds. It does not change what a path means.
   */
  public static Tree of(Problem problem, Kernel kernel, @Nullable SetTable table) {
    if (isTour(problem)) {
      return new SubtourTree(problem, shift(problem));
    }
    return new PlacementTree(
        problem,
        switch (problem.structure()) {
          case CYCLES -> new SortedBounds(new CoarseTimes(problem), childLoops(kernel));
          case CRITICAL_PATH ->
              shift(problem) == 0
                  ? new MachineBounds(new CoarseTimes(problem), childLoops(kernel))
                  : new ExactMachineBounds(problem);
          case DELAYS -> new DelayBounds(problem, shift(problem));
          case TOUR, NONE -> new GeneralBounds(problem, shift(problem), table);
        });
  }

  /** By how many bits the bounds in this problem's tree are shifted. */
  public static int shift(Problem problem) {
    return problem.structure().isPapers()
        ? CoarseTimes.shift(problem)
        : CoarseTimes.excessBits(problem.ceiling(), Move.BOUND_BITS);
  }

  /** Whether a tree search can be run at all. */
  public static boolean fits(Problem problem) {
    long jobs = problem.jobs();
    long perChild =
        switch (problem.structure()) {
          case CRITICAL_PATH, DELAYS -> problem.machines();
          case CYCLES -> (jobs + problem.machines()) * problem.machines() * problem.machines();
          case TOUR, NONE -> 10 * jobs * problem.machines();
        };
    return jobs <= MOST_JOBS && jobs * perChild <= MOST_STEPS;
  }

  /** About what a node of {@link #of}'s tree takes, for a {@code Budget} that counts work. */
  public static double nanosPerNode(Problem problem) {
    double jobs = problem.jobs();
    double machines = problem.machines();
    return switch (problem.structure()) {
      case CRITICAL_PATH -> 50 + machines * (3 + 0.35 * jobs);
      case DELAYS -> 10 * jobs * machines;
      case CYCLES -> jobs * jobs * machines * (0.5 + 0.15 * machines);
      case TOUR, NONE -> jobs * jobs * (isTour(problem) ? 20 : 20 + 3.5 * machines);
    };
  }

  /**
   * Whether the walk bound applies, if its graph is small enough. It only branches at the front.
   */
  public static boolean hasWalks(Problem problem) {
    return problem.structure() == Structure.CYCLES && problem.last().length == 0;
  }

  /** Whether methods for tours apply. */
  public static boolean isTour(Problem problem) {
    return problem.structure() == Structure.TOUR
        && !problem.hasFixedEnds()
        && Assignment.holdsToursOf(problem)
        && Arrays.stream(problem.shop().kinds()).distinct().count()
            >= LEAST_SHARE_OF_KINDS * problem.jobs();
  }

  public static ChildLoops childLoops(Kernel kernel) {
    return kernel == Kernel.VECTOR ? VectorChildLoops.create() : new ChildLoops();
  }
}
