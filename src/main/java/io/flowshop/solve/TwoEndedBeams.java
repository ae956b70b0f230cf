package io.flowshop.solve;

import io.flowshop.line.Structure;
import io.flowshop.problem.Problem;
import io.flowshop.solve.heuristic.Built;
import io.flowshop.solve.outcome.Outcome;
import java.util.SplittableRandom;

/**
 * Runs {@code BidirectionalBeam} on the whole order. The weight of the bound that works differs
 * fiftyfold between lines, so narrow beams try many, and wider ones stay near the last that
 * succeeded.
 */
final class TwoEndedBeams extends Heuristic {
  private static final double GROWTH = 1.5;

  private static final double WEIGHT_SPREAD = 3;

  /** On a buffered line, the first weight is this times N / M^2, up to the next number. */
  private static final double WEIGHT_PER_LENGTH = 25;

  private static final double GREATEST_FIRST_WEIGHT = 30;
  private static final double FIRST_BLOCKING_WEIGHT = 0.6;

  private final Problem problem;
  private final Tuner boundWeight;
  private final BeamWidths widths;

  TwoEndedBeams(Problem problem, double share, SplittableRandom random) {
    super("beam search", share, random);
    this.problem = problem;
    widths = new BeamWidths(problem.freeJobs(), GROWTH);
    boundWeight = boundWeight(problem, random);
  }

  /** The longer a buffered line is for its machines, the more one machine decides its makespan. */
  static Tuner boundWeight(Problem problem, SplittableRandom random) {
    double length = (double) problem.jobs() / problem.machines() / problem.machines();
    double first =
        problem.structure() == Structure.CRITICAL_PATH
            ? Math.min(GREATEST_FIRST_WEIGHT, WEIGHT_PER_LENGTH * length)
            : FIRST_BLOCKING_WEIGHT;
    return new Tuner(first, WEIGHT_SPREAD, random);
  }

  @Override
  public Task next(Situation now) {
    return new Task.TwoEndedPass(
        widths.next(now),
        (float) boundWeight.next(),
        now.incumbent().order(),
        problem.first().length,
        problem.jobs() - problem.last().length,
        now.incumbent().value());
  }

  @Override
  public double seconds(Task task, Situation now) {
    return widths.seconds(((Task.TwoEndedPass) task).width(), now.slice());
  }

  @Override
  public void accept(Task task, Outcome outcome, double seconds, Situation now) {
    Task.TwoEndedPass pass = (Task.TwoEndedPass) task;
    if (outcome.found() != null) {
      boundWeight.succeeded(pass.boundWeight());
    }
    widths.accept(pass.width(), ((Built) outcome).nodes(), seconds);
  }
}
