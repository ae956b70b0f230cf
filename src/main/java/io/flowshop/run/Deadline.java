package io.flowshop.run;

import io.flowshop.work.TimeSource;
import java.util.function.BooleanSupplier;

/** When a run ends: at its time limit, if it has one, or when it is told to stop. */
public record Deadline(long millis, BooleanSupplier stopped, TimeSource time) {
  private static final long NEVER = Long.MAX_VALUE;

  public Deadline(long millis, BooleanSupplier stopped) {
    this(millis, stopped, TimeSource.SYSTEM);
  }

  public static Deadline none(BooleanSupplier stopped) {
    return new Deadline(NEVER, stopped);
  }

  public boolean isSet() {
    return millis != NEVER;
  }

  /** Infinite without a time limit. */
  public double secondsLeft() {
    return isSet() ? (millis - time.epochMillis()) / 1e3 : Double.POSITIVE_INFINITY;
  }

  public boolean passed() {
    return stopped.getAsBoolean() || secondsLeft() <= 0;
  }
}
