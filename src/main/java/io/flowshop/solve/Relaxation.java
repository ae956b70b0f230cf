package io.flowshop.solve;

import io.flowshop.problem.ValuedOrder;
import io.flowshop.solve.outcome.Outcome;
import java.util.function.LongConsumer;

/**
 * Solves a {@linkplain Problem#relaxation relaxed} problem, whose lower bound holds for this one
 * too. It stops when that problem has an order no worse than the bound that is known already.
 */
final class Relaxation extends Activity {
  /** The share of the time, which has fallen to half once it has had so many core seconds. */
  private static final double SHARE = 0.5;

  private static final double PATIENCE_SECONDS = 1;

  /** What this needs of the relaxed problem's solver. */
  interface Relaxed {
    /** One task, for a solver of a harder problem that is in this situation. */
    Task nextTask(Situation now);

    void accept(Task task, Outcome outcome, double seconds);

    ValuedOrder incumbent();

    long lowerBound();
  }

  private final Relaxed relaxed;
  private final LongConsumer lowerBound;
  private double spentSeconds;

  Relaxation(Relaxed relaxed, LongConsumer lowerBound) {
    super("solving a relaxation", false);
    this.relaxed = relaxed;
    this.lowerBound = lowerBound;
    lowerBound.accept(relaxed.lowerBound());
  }

  @Override
  public double share(Situation now) {
    return relaxed.incumbent().value() <= Math.max(now.lowerBound(), relaxed.lowerBound())
        ? 0
        : SHARE / (1 + spentSeconds / PATIENCE_SECONDS);
  }

  @Override
  public Task next(Situation now) {
    return new Task.OnRelaxation(relaxed.nextTask(now));
  }

  @Override
  public void accept(Task task, Outcome outcome, double seconds, Situation now) {
    spentSeconds += seconds;
    relaxed.accept(((Task.OnRelaxation) task).task(), outcome, seconds);
    lowerBound.accept(relaxed.lowerBound());
  }
}
