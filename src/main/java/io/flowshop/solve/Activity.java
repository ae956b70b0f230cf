package io.flowshop.solve;

import io.flowshop.problem.ValuedOrder;
import io.flowshop.solve.outcome.Outcome;

/**
 * The driver's side of one of the solver's methods: it cuts tasks, and learns from their outcomes.
 */
abstract class Activity {
  /**
   * How things stand.
   *
   * @param slice how long a task should take
   * @param shortestSlice how long it must take for the driver to keep up with all slots
   * @param seconds how long this run has gone on
   */
  record Situation(
      ValuedOrder incumbent,
      long lowerBound,
      int slots,
      double slice,
      double shortestSlice,
      double seconds,
      double secondsLeft) {
    double coreSecondsLeft() {
      return slots * secondsLeft;
    }
  }

  final String name;

  /** Whether it looks for better orders, and so earns more time by finding them. */
  final boolean isHeuristic;

  Activity(String name, boolean isHeuristic) {
    this.name = name;
    this.isHeuristic = isHeuristic;
  }

  /** Its claim on the time, relative to the other activities'; 0 while it has no work. */
  abstract double share(Situation now);

  abstract Task next(Situation now);

  /** After how long its tasks should hand back. */
  double slice(Situation now) {
    return now.slice();
  }

  /** How long a task is expected to take. */
  double seconds(Task task, Situation now) {
    return slice(now);
  }

  /** Takes in an outcome. The situation includes the order that it found. */
  abstract void accept(Task task, Outcome outcome, double seconds, Situation now);
}
