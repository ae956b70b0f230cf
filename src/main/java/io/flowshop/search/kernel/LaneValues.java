package io.flowshop.search.kernel;

/** A value in each of some lanes, with the least and the greatest of them. */
public abstract class LaneValues {
  int size;
  long least;
  long greatest;

  LaneValues() {}

  public final int size() {
    return size;
  }

  public final long least() {
    return least;
  }

  public final long greatest() {
    return greatest;
  }

  public abstract long value(int lane);

  /** How many lanes have this value. */
  public abstract int count(long value);

  /** The first lane with this value, which must be there. */
  public final int indexOf(long value) {
    int lane = 0;
    while (value(lane) != value) {
      lane++;
    }
    return lane;
  }
}
