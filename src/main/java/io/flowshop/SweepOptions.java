package io.flowshop;

/** The options of {@link Flowshop#sweep}. By default each point searches all orders. */
public final class SweepOptions extends Options<SweepOptions> {
  boolean equalTimes;
  boolean pinned;

  /** Copies machine 1's times to every machine. */
  public SweepOptions equalTimes(boolean value) {
    equalTimes = value;
    return this;
  }

  /** Pins the ends at each point, as Algorithm 1 does. */
  public SweepOptions pinned(boolean value) {
    pinned = value;
    return this;
  }
}
