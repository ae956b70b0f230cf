package io.flowshop.solve;

import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.solve.heuristic.Built;
import io.flowshop.solve.outcome.Outcome;
import java.util.SplittableRandom;

/**
 * Rearranges a <em>window</em> of the incumbent by a {@code BidirectionalBeam}. A short window
 * affords a far wider beam than the whole order does, and each core can take a window of its own.
 */
final class WindowBeams extends Heuristic {
  /** A line with fewer jobs has no window that is worth its own beam. */
  static final int FEWEST_JOBS = 40;

  /** A window has from this many jobs to this share of all, and never more than the last number. */
  private static final int SHORTEST = 25;

  private static final double LONGEST_SHARE = 0.75;
  private static final int LONGEST = 150;

  /** A beam takes about this share of the time so far, within the factor that follows. */
  private static final double TIME_SHARE = 0.008;

  private static final double TIME_SPREAD = 2.5;
  private final Problem problem;
  private final Tuner boundWeight;

  /** What a node takes for each job of its window. The first guess is high. */
  private double secondsPerChild = 1e-6;

  WindowBeams(Problem problem, double share, SplittableRandom random) {
    super("beam search in windows", share, random);
    this.problem = problem;
    boundWeight = TwoEndedBeams.boundWeight(problem, random);
  }

  @Override
  public Task next(Situation now) {
    int jobs = problem.freeJobs();
    int length = random.nextInt(SHORTEST, Math.min(LONGEST, (int) (LONGEST_SHARE * jobs)));
    // Windows may hang over an end, or the first and last jobs would seldom be in one.
    int offset = random.nextInt(-length / 4, jobs - 3 * length / 4);
    int from = problem.first().length + Math.max(0, Math.min(jobs - length, offset));
    double wanted =
        Math.max(now.shortestSlice(), TIME_SHARE * now.seconds())
            * StrictMath.pow(TIME_SPREAD, random.nextDouble(-1, 1));
    if (now.slots() > 2) {
      // Many narrow beams soon get stuck on the same order, so further cores try wider ones.
      wanted *= StrictMath.pow(now.slots() / 2.0, random.nextDouble());
    }
    double seconds = Math.min(wanted, now.secondsLeft() / 2);
    int width = (int) Math.max(1, seconds / (secondsPerChild * length * length));
    // An order that ties is welcome too: it gives the next windows other jobs.
    return new Task.TwoEndedPass(
        width,
        (float) boundWeight.next(),
        now.incumbent().order(),
        from,
        from + length,
        now.incumbent().value() + 1);
  }

  @Override
  public double seconds(Task task, Situation now) {
    Task.TwoEndedPass pass = (Task.TwoEndedPass) task;
    return secondsPerChild * pass.width() * pass.length() * pass.length();
  }

  @Override
  public void accept(Task task, Outcome outcome, double seconds, Situation now) {
    Task.TwoEndedPass pass = (Task.TwoEndedPass) task;
    ValuedOrder found = outcome.found();
    if (found != null && found.value() < pass.cutoff() - 1) {
      boundWeight.succeeded(pass.boundWeight());
    }
    double nodes = (double) ((Built) outcome).nodes();
    // A beam that dies out early says little about one that runs to its end.
    if (2 * nodes > (double) pass.width() * pass.length()) {
      secondsPerChild = Math.sqrt(secondsPerChild * seconds / (nodes * pass.length()));
    }
  }
}
