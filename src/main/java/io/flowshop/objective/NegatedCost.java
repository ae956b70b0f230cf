package io.flowshop.objective;

/** Another cost, taken from its ceiling, so that its worst order is the best one here. */
public final class NegatedCost extends Cost {
  private final Cost cost;
  private final long ceiling;

  public NegatedCost(Cost cost) {
    super(cost.line);
    this.cost = cost;
    ceiling = cost.ceiling();
  }

  @Override
  public long ceiling() {
    return ceiling;
  }

  @Override
  public long value(int[] order) {
    return ceiling - cost.value(order);
  }

  @Override
  public long[] firstState() {
    return cost.firstState();
  }

  @Override
  public void append(long[] state, int[] order, int position, long[] next) {
    cost.append(state, order, position, next);
  }

  @Override
  public long value(long[] state, int[] order, int length) {
    return ceiling - cost.value(state, order, length);
  }

  @Override
  public int memory() {
    return cost.memory();
  }

  @Override
  public boolean allowsDominance() {
    return false;
  }
}
