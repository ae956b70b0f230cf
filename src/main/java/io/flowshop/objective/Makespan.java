package io.flowshop.objective;

import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import java.util.Optional;

/** The latest completion. The line's own state says all of it, settled or not. */
public final class Makespan extends CompletionCost {
  public Makespan(Line line) {
    super(line);
  }

  @Override
  public long add(long cost, int job, long completion) {
    return Math.max(cost, completion);
  }

  @Override
  protected long boundByPlaces(long cost, RestBound rest) {
    return Math.max(cost, rest.ofPlace(rest.count() - 1));
  }

  @Override
  public long ceiling() {
    return line.ceiling();
  }

  @Override
  public long[] firstState() {
    return line.firstState();
  }

  @Override
  public void append(long[] state, int[] order, int position, long[] next) {
    line.append(state, position == 0 ? Shop.NO_JOB : order[position - 1], order[position], next);
  }

  @Override
  public long value(long[] state, int[] order, int length) {
    return line.makespan(state);
  }

  @Override
  public int memory() {
    return shop.hasSetups() ? 1 : 0;
  }

  @Override
  public Optional<Penalty> penalty() {
    return Optional.of(Penalty.greatest(new long[shop.jobs()]));
  }
}
