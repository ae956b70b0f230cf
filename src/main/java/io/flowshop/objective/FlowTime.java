package io.flowshop.objective;

import io.flowshop.line.Line;
import java.util.Optional;

/** The weighted sum of the times from release to completion. */
public final class FlowTime extends CompletionCost {
  public FlowTime(Line line) {
    super(line);
  }

  @Override
  public long add(long cost, int job, long completion) {
    return cost + shop.weights()[job] * (completion - shop.releases()[job]);
  }

  /** At best the heaviest jobs get the earliest places. */
  @Override
  protected long boundByPlaces(long cost, RestBound rest) {
    return inPlaces(cost, rest.byWeight(), rest);
  }

  @Override
  public Optional<Penalty> penalty() {
    return Optional.of(Penalty.sum(shop.releases(), shop.weights()));
  }
}
