package io.flowshop.solve;

import io.flowshop.problem.Problem;
import io.flowshop.solve.heuristic.Moved;
import io.flowshop.solve.outcome.Outcome;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.SplittableRandom;

/**
 * Runs a local search in <em>chains</em> of tasks. A chain starts hot from the incumbent, and has
 * cooled by a set time. Chains get ever longer, and the last ones end with the run.
 */
final class LocalSearches extends Heuristic {
  private static final double FIRST_SECONDS = 0.2;

  /** A chain lasts this many times as long as the search has so far. */
  private static final double GROWTH = 1.5;

  /**
   * With so few jobs, iterated greedy settles within a task or two, and does better to start again.
   */
  static final int FEW_JOBS = 30;

  /** Its start and its end are seconds into the run. */
  private record Chain(int[] order, double start, double end) {
    double heat(double moment) {
      return Math.max(0, (end - moment) / (end - start));
    }
  }

  private final Neighbourhood kind;

  private final Deque<Chain> resting = new ArrayDeque<>();
  private final IdentityHashMap<Task, Chain> running = new IdentityHashMap<>();

  private final Problem problem;

  LocalSearches(Problem problem, Neighbourhood kind, double share, SplittableRandom random) {
    super("local search", share, random);
    this.problem = problem;
    this.kind = kind;
  }

  @Override
  public Task next(Situation now) {
    double moment = now.seconds();
    resting.removeIf(chain -> chain.end() <= moment);
    // The most advanced chain goes on, so that a second core's spare turns do not halve its time.
    Chain chain = resting.isEmpty() ? begin(now, moment) : resting.removeFirst();
    Task task =
        new Task.Improve(
            kind,
            chain.order(),
            chain.heat(moment),
            chain.heat(moment + now.slice()),
            random.nextLong(),
            now.lowerBound());
    running.put(task, chain);
    return task;
  }

  @Override
  public void accept(Task task, Outcome outcome, double seconds, Situation now) {
    Chain chain = running.remove(task);
    if (chain != null && outcome instanceof Moved moved) {
      // Only annealing is meant to be far behind. The others take up a better order when there is
      // one.
      boolean anneals =
          kind == Neighbourhood.SMALL_CHANGES || kind == Neighbourhood.INSERTIONS_IN_LANES;
      boolean behind =
          !anneals && moved.found().value() > now.incumbent().value() && random.nextInt(4) == 0;
      boolean restarts =
          kind == Neighbourhood.INSERTIONS && problem.jobs() <= FEW_JOBS && random.nextBoolean();
      int[] order = restarts ? randomOrder() : behind ? now.incumbent().order() : moved.current();
      resting.addFirst(new Chain(order, chain.start(), chain.end()));
    }
  }

  private Chain begin(Situation now, double moment) {
    double length = Math.max(FIRST_SECONDS, GROWTH * moment);
    boolean last = (1 + GROWTH) * length > now.secondsLeft();
    return new Chain(
        now.incumbent().order(),
        moment,
        moment + (last ? Math.max(1e-3, now.secondsLeft()) : length));
  }

  private int[] randomOrder() {
    return problem.withEnds(
        random.ints(0, problem.jobs()).distinct().limit(problem.jobs()).toArray());
  }
}
