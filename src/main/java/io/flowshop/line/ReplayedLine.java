package io.flowshop.line;

/**
 * A line on which the jobs so far cannot be summed up, because later ones change their times. A
 * state is their number and then their order, which is played through for each value.
 */
public abstract class ReplayedLine extends Line {
  private final int[] order;
  private final long[] completions;

  ReplayedLine(Shop shop) {
    super(shop);
    order = new int[shop.jobs()];
    completions = new long[shop.jobs()];
  }

  @Override
  public final long[] firstState() {
    return new long[1 + shop.jobs()];
  }

  @Override
  public final void append(long[] state, int previous, int job, long[] next) {
    System.arraycopy(state, 0, next, 0, 1 + (int) state[0]);
    next[(int) ++next[0]] = job;
  }

  @Override
  public final long makespan(long[] state) {
    int length = (int) state[0];
    for (int position = 0; position < length; position++) {
      order[position] = (int) state[1 + position];
    }
    unsettled(state, order, length, completions);
    long latest = 0;
    for (int position = 0; position < length; position++) {
      latest = Math.max(latest, completions[position]);
    }
    return latest;
  }

  @Override
  public long ceiling() {
    return oneAtATime();
  }

  @Override
  public final boolean isMonotone() {
    return false;
  }
}
