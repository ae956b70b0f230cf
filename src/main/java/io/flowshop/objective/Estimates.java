package io.flowshop.objective;

import io.flowshop.line.Relaxable;
import io.flowshop.line.ReplayedLine;
import java.util.Optional;

/**
 * What the solver can tell of an unfinished order: a bound that holds, and a guide that may not.
 */
public final class Estimates {
  private Estimates() {}

  /** The best bound that the line and the objective allow, which may be none. */
  public static LowerBound lowerBound(Cost cost) {
    if (cost instanceof CappedCost capped) {
      return capped.lowerBound(lowerBound(capped.second), lowerBound(capped.first));
    }
    if (cost instanceof MovedJobs moved) {
      return moved.lowerBound();
    }
    if (cost instanceof SetupTime setups) {
      return setups.lowerBound();
    }
    if (!(cost.line instanceof Relaxable line)) {
      return cost.line instanceof ReplayedLine && cost instanceof CompletionCost completions
          ? new StationBound(completions)
          : LowerBound.NONE;
    }
    if (cost instanceof ExpectedTime expected) {
      return new ExpectedTimeBound(expected, new CompletionBound(new Makespan(cost.line), line));
    }
    return cost instanceof CompletionCost completions
        ? new CompletionBound(completions, line)
        : LowerBound.NONE;
  }

  /** Whether a {@link #guide} tells something of this cost, and is quick to ask. */
  public static boolean hasGuide(Cost cost) {
    return !(cost.line instanceof ReplayedLine)
        && (cost instanceof CompletionCost || cost instanceof ExpectedTime);
  }

  public static Guide guide(Cost cost) {
    if (cost instanceof ExpectedTime expected) {
      return new ExpectedTimeGuide(expected);
    }
    if (cost instanceof CompletionCost completions && !(cost instanceof Makespan)) {
      return new Guide(
          cost.line, Optional.of((job, completion) -> completions.add(0, job, completion)));
    }
    return new Guide(cost.line, Optional.empty());
  }
}
