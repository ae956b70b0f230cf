package io.flowshop.objective;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A second objective, among the orders whose first one is within a limit. Any other order costs
 * more than all of those. A state is the second objective's, and then the first one's.
 */
public final class CappedCost extends Cost {
  final Cost second;
  final Cost first;

  private final long limit;
  private final long outside;

  // The two parts of the state in hand.
  private final long[] secondState;
  private final long[] firstState;

  public CappedCost(Cost second, Cost first, long limit) {
    super(second.line);
    this.second = second;
    this.first = first;
    this.limit = limit;
    outside = second.ceiling() + 1;
    secondState = second.firstState();
    firstState = first.firstState();
  }

  @Override
  public BigDecimal step(BigDecimal tick, BigDecimal weight) {
    return second.step(tick, weight);
  }

  @Override
  public long ceiling() {
    return outside;
  }

  @Override
  public long value(int[] order) {
    return first.value(order) > limit ? outside : second.value(order);
  }

  @Override
  public long[] firstState() {
    return LongStream.concat(Arrays.stream(second.firstState()), Arrays.stream(first.firstState()))
        .toArray();
  }

  @Override
  public void append(long[] state, int[] order, int position, long[] next) {
    split(state);
    second.append(secondState, order, position, secondState);
    first.append(firstState, order, position, firstState);
    System.arraycopy(secondState, 0, next, 0, secondState.length);
    System.arraycopy(firstState, 0, next, secondState.length, firstState.length);
  }

  @Override
  public long value(long[] state, int[] order, int length) {
    split(state);
    return first.value(firstState, order, length) > limit
        ? outside
        : second.value(secondState, order, length);
  }

  @Override
  public int memory() {
    return Math.max(second.memory(), first.memory());
  }

  @Override
  public boolean allowsDominance() {
    return second.allowsDominance() && first.allowsDominance();
  }

  LowerBound lowerBound(LowerBound ofSecond, LowerBound ofFirst) {
    return (state, order, length) -> {
      split(state);
      return ofFirst.of(firstState, order, length) > limit
          ? outside
          : ofSecond.of(secondState, order, length);
    };
  }

  private void split(long[] state) {
    System.arraycopy(state, 0, secondState, 0, secondState.length);
    System.arraycopy(state, secondState.length, firstState, 0, firstState.length);
  }
}
