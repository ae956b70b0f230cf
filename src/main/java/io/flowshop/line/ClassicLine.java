package io.flowshop.line;

import java.util.Arrays;

/**
 * A line of single machines that start empty, are always open, and take the jobs in their order.
 * Extend it only where all of that holds.
 *
 * <p>A state starts with an entry for each machine: when that is vacated, or on a {@linkplain
 * #isCumulative cumulative} line how much later than the machine before.
 */
public abstract class ClassicLine extends Line implements Relaxable {
  protected ClassicLine(Shop shop) {
    super(shop);
  }

  @Override
  public long[] firstState() {
    return new long[machines];
  }

  @Override
  public final long makespan(long[] state) {
    if (!isCumulative()) {
      return state[machines - 1];
    }
    long total = 0;
    for (int machine = 0; machine < machines; machine++) {
      total += state[machine];
    }
    return total;
  }

  @Override
  public long ceiling() {
    long oneAtATime = oneAtATime();
    return structure().isPapers() ? longestOperations() : oneAtATime;
  }

  @Override
  public final boolean isMonotone() {
    return true;
  }

  @Override
  public final void vacated(long[] state, long[] times) {
    for (int machine = 0; machine < machines; machine++) {
      times[machine] = state[machine] + (machine > 0 && isCumulative() ? times[machine - 1] : 0);
    }
  }

  /** Unless a subclass says otherwise, no job bears on those before it. */
  @Override
  public int unsettledJobs() {
    return 0;
  }

  /** Whether a job holds the machine before this one until it starts here. */
  public boolean hasNoRoomBefore(int machine) {
    return false;
  }

  /** Whether the shop has nothing but times that could delay a job. */
  final boolean isBare() {
    return !shop.hasSetups() && !shop.hasReleases();
  }

  /** Enters an operation that runs without a pause from this start, and returns its end. */
  final long run(Timetable table, int[] order, int machine, int position, long start) {
    long end = start + shop.times()[order[position]][machine];
    return table.put(machine, position, shop.setups(order, position)[machine], start, end);
  }

  /** The sum of the N + M - 1 longest operations: the paper's makespans are sums of so many. */
  final long longestOperations() {
    long[] operations =
        Arrays.stream(shop.times()).flatMapToLong(Arrays::stream).sorted().toArray();
    return Arrays.stream(
            operations, operations.length - (shop.jobs() + machines - 1), operations.length)
        .sum();
  }
}
