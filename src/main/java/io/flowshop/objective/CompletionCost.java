package io.flowshop.objective;

import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.line.Timetable;
import java.util.Arrays;

/**
 * An objective that depends on the jobs' completions alone, and never falls when one of them is
 * later. A subclass says how one job {@linkplain #add adds} to it. A state is the line's, and then
 * the cost of the jobs whose completions are settled.
 */
public abstract class CompletionCost extends Cost {

  private final int costEntry;
  private final int unsettledJobs;
  private final long[] completions;

  protected CompletionCost(Line line) {
    super(line);
    costEntry = line.stateSize();
    unsettledJobs = line.unsettledJobs();
    completions = new long[shop.jobs()];
  }

  /** The cost once a job with this completion is counted too. The cost of no jobs is 0. */
  public abstract long add(long cost, int job, long completion);

  /**
   * A bound on the cost once the remaining jobs are counted too, from the earliest completions of
   * the places that they will fill. Optional: each job's own earliest completion is a bound
   * already.
   */
  protected long boundByPlaces(long cost, RestBound rest) {
    return cost;
  }

  /**
   * The cost if the remaining jobs, in this sequence, end at their places' earliest completions.
   */
  final long inPlaces(long cost, int[] jobs, RestBound rest) {
    long bound = cost;
    for (int place = 0; place < rest.count(); place++) {
      bound = add(bound, jobs[place], rest.ofPlace(place));
    }
    return bound;
  }

  @Override
  public long ceiling() {
    long latest = line.ceiling();
    long earliestDue = Math.min(0, Arrays.stream(shop.dueDates()).min().orElseThrow());
    long weight = Arrays.stream(shop.weights()).reduce(0, Math::addExact);
    if (Math.multiplyExact(Math.subtractExact(latest, earliestDue), Math.max(1, weight))
        > Shop.NEVER) {
      throw new ArithmeticException("Two such sums would overflow");
    }
    long cost = 0;
    for (int job = 0; job < shop.jobs(); job++) {
      cost = add(cost, job, latest);
    }
    return cost;
  }

  @Override
  public final long value(int[] order) {
    Timetable table = line.timetable(order);
    long cost = 0;
    for (int position = 0; position < order.length; position++) {
      cost = add(cost, order[position], table.completion(position));
    }
    return cost;
  }

  @Override
  public long[] firstState() {
    return Arrays.copyOf(line.firstState(), costEntry + 1);
  }

  @Override
  public void append(long[] state, int[] order, int position, long[] next) {
    long cost = state[costEntry];
    line.append(state, position == 0 ? Shop.NO_JOB : order[position - 1], order[position], next);
    next[costEntry] =
        position < unsettledJobs
            ? cost
            : add(cost, order[position - unsettledJobs], line.settled(next));
  }

  @Override
  public long value(long[] state, int[] order, int length) {
    long cost = state[costEntry];
    if (unsettledJobs > 0) {
      line.unsettled(state, order, length, completions);
      for (int position = Math.max(0, length - unsettledJobs); position < length; position++) {
        cost = add(cost, order[position], completions[position]);
      }
    }
    return cost;
  }

  @Override
  public int memory() {
    return Math.max(unsettledJobs, super.memory());
  }
}
