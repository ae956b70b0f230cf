package io.flowshop.work;

import java.util.function.BooleanSupplier;

/**
 * How long a task may run: by the clock, or by the work that it counts. It belongs to one thread.
 */
public final class Budget {
  private final double seconds;
  private final BooleanSupplier cancelled;
  private final boolean isCounted;
  private final long start = System.nanoTime();
  private double chargedNanos;

  private Budget(double seconds, BooleanSupplier cancelled, boolean isCounted) {
    this.seconds = seconds;
    this.cancelled = cancelled;
    this.isCounted = isCounted;
  }

  /** A slice that starts now. {@code cancelled} tells whether the whole run is ending. */
  public static Budget of(double seconds, BooleanSupplier cancelled) {
    return new Budget(seconds, cancelled, false);
  }

  public static Budget unlimited() {
    return of(Double.POSITIVE_INFINITY, () -> false);
  }

  /**
   * A slice that only {@linkplain #charge charges} use up, and so ends at the same point anywhere.
   */
  public Budget counted(double slice) {
    return new Budget(slice, cancelled, true);
  }

  /**
   * Counts work, as what it would take a typical core. The number must follow from the task alone.
   */
  public void charge(double nanos) {
    chargedNanos += nanos;
  }

  public double seconds() {
    return seconds;
  }

  public double usedSeconds() {
    return (isCounted ? chargedNanos : (double) (System.nanoTime() - start)) / 1e9;
  }

  /** Whether to stop at the next point where no work is lost. */
  public boolean spent() {
    return usedSeconds() >= seconds || expired();
  }

  /** Whether to stop now, even if that loses work. */
  public boolean expired() {
    return cancelled.getAsBoolean();
  }
}
