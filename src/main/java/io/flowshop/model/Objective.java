package io.flowshop.model;

import io.flowshop.line.Line;
import io.flowshop.objective.Cost;
import io.flowshop.objective.ExpectedTime;
import io.flowshop.objective.FlowTime;
import io.flowshop.objective.LateJobs;
import io.flowshop.objective.Makespan;
import io.flowshop.objective.MaxTardiness;
import io.flowshop.objective.MovedJobs;
import io.flowshop.objective.Needs;
import io.flowshop.objective.SetupTime;
import io.flowshop.objective.Tardiness;
import java.util.function.Function;

/** What makes an order good. Least is best. A job's weight is 1 unless weights are used. */
@SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
public enum Objective {
  /** When the last job is complete: the paper's completion time. */
  MAKESPAN(Makespan::new, Needs.NOTHING),
  /** The weighted sum of the times from release to completion. */
  FLOW_TIME(FlowTime::new, Needs.NOTHING),
  /** The weighted sum of the times by which jobs are late. */
  TARDINESS(Tardiness::new, Needs.DUE_DATES),
  /** The longest time by which a job is late. */
  MAX_TARDINESS(MaxTardiness::new, Needs.DUE_DATES),
  /** The sum of the weights of the jobs that are late. */
  LATE_JOBS(LateJobs::new, Needs.DUE_DATES),
  /** The mean makespan of a synchronous line whose cycles fail and are repeated. */
  EXPECTED_TIME(ExpectedTime::new, Needs.FAILURES),
  /** The sum of all setups. */
  SETUP_TIME(SetupTime::new, Needs.SETUPS),
  /** How many jobs have moved since an earlier plan. */
  CHANGES(MovedJobs::new, Needs.EARLIER_PLAN);

  private final Function<Line, Cost> rule;

  private final Needs needs;

  Objective(Function<Line, Cost> rule, Needs needs) {
    this.rule = rule;
    this.needs = needs;
  }

  /** Internal, and no part of the API. */
  public Cost cost(Line line) {
    return rule.apply(line);
  }

  /** Internal, and no part of the API. */
  public Needs needs() {
    return needs;
  }

  /** Internal, and no part of the API: whether values are lengths of time, and not counts. */
  public boolean isTime() {
    return this != LATE_JOBS && this != CHANGES;
  }
}
