package io.flowshop.objective;

import io.flowshop.line.Line;
import java.math.BigDecimal;
import java.util.Optional;

/** The sum of the weights of the jobs that are late. */
public final class LateJobs extends CompletionCost {
  public LateJobs(Line line) {
    super(line);
  }

  @Override
  public long add(long cost, int job, long completion) {
    return completion > shop.dueDates()[job] ? cost + shop.weights()[job] : cost;
  }

  /**
   * The most jobs are on time if each, by rising due date, takes the next place that is early
   * enough.
   */
  @Override
  protected long boundByPlaces(long cost, RestBound rest) {
    int[] jobs = rest.byDueDate();
    int onTime = 0;
    for (int index = 0; index < rest.count(); index++) {
      long earliest = Math.max(rest.ofPlace(onTime), rest.ofJob(jobs[index]));
      onTime += earliest <= shop.dueDates()[jobs[index]] ? 1 : 0;
    }
    int[] byWeight = rest.byWeight();
    long bound = cost;
    for (int index = onTime; index < rest.count(); index++) {
      bound += shop.weights()[byWeight[index]];
    }
    return bound;
  }

  @Override
  public BigDecimal step(BigDecimal tick, BigDecimal weight) {
    return weight;
  }

  @Override
  public Optional<Penalty> penalty() {
    return Optional.of(new Penalty(shop.dueDates(), shop.weights(), 1, true));
  }
}
