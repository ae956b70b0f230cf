package io.flowshop.command.session;

import io.flowshop.result.Result;
import io.flowshop.run.Deadline;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** One command's time: how much it has left, and how much went into computing. */
public final class Clock {
  private static final Duration LONGEST_LIMIT = Duration.ofDays(36_500);

  /** A command that must return by its limit stops this much before it, at most. */
  private static final long MOST_WIND_DOWN_MILLIS = 400;

  private final DoubleSupplier idleSeconds;
  private long startMillis;
  private Deadline deadline;
  private long computingSince = System.nanoTime();
  private double waitedSeconds;
  private Optional<Double> limitSeconds = Optional.empty();

  /** {@code idleSeconds} tells how long the runner has had no task out, as while Spark starts. */
  Clock(Instant start, BooleanSupplier stopped, DoubleSupplier idleSeconds) {
    startMillis = start.toEpochMilli();
    this.idleSeconds = idleSeconds;
    deadline = Deadline.none(stopped);
  }

  /**
   * Sets the time limit, and returns when it runs out. A strict one leaves time to write results.
   */
  public Instant limit(Duration limit, boolean strict) {
    long millis = Collections.min(List.of(limit, LONGEST_LIMIT)).toMillis();
    limitSeconds = Optional.of(millis / 1e3);
    long windDown = strict ? Math.min(MOST_WIND_DOWN_MILLIS, millis / 50) : 0;
    deadline = new Deadline(startMillis + millis - windDown, deadline.stopped());
    return Instant.ofEpochMilli(startMillis + millis);
  }

  Optional<Double> limitSeconds() {
    return limitSeconds;
  }

  Deadline deadline() {
    return deadline;
  }

  public long startMillis() {
    return startMillis;
  }

  /** Counts the command's time, and a limit that is set after this, from an earlier start. */
  public void backdate(long millis) {
    startMillis = millis;
  }

  /** Runs steps against a deadline that leaves the rest of the time to later ones. */
  public <A> A withShareOfTime(double share, Supplier<A> steps) {
    return within(share * deadline.secondsLeft(), steps);
  }

  /** Runs steps for so many seconds at most. */
  public <A> A within(double seconds, Supplier<A> steps) {
    Deadline whole = deadline;
    deadline =
        seconds >= whole.secondsLeft()
            ? whole
            : new Deadline(System.currentTimeMillis() + (long) (1e3 * seconds), whole.stopped());
    A answer = steps.get();
    deadline = whole;
    return answer;
  }

  /** Counts the search time from now. */
  public void startComputing() {
    computingSince = System.nanoTime();
    waitedSeconds = 0;
  }

  /** Waits for an answer, and leaves that wait out of the search time. */
  <A> A waitFor(Supplier<A> answer) {
    long before = System.nanoTime();
    A value = answer.get();
    waitedSeconds += (System.nanoTime() - before) / 1e9;
    return value;
  }

  public double searchSeconds() {
    return (System.nanoTime() - computingSince) / 1e9 - idleSeconds.getAsDouble() - waitedSeconds;
  }

  public double totalSeconds() {
    return (System.currentTimeMillis() - startMillis) / 1e3;
  }

  public Result.Seconds seconds() {
    double search = Math.floor(1e4 * searchSeconds()) / 1e4;
    return new Result.Seconds(Math.max(search, totalSeconds()), search);
  }
}
