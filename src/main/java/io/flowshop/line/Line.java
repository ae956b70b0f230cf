package io.flowshop.line;

import java.util.Arrays;

/**
 * One kind of line, for one shop. A subclass states its rule twice: as a plain {@link #timetable},
 * and as a step that {@linkplain #append appends} a job to a <em>state</em>, which is all that the
 * jobs so far pass on to the later ones.
 *
 * <p>The abstract methods are all that a line must give. The others have defaults that hold on any
 * line, and so claim nothing. A line gets bounds and speed by opting in: through {@link Relaxable},
 * {@link Joinable}, {@link Lanewise} and {@link #structure}.
 */
public abstract class Line {
  protected final Shop shop;
  protected final int machines;

  protected Line(Shop shop) {
    this.shop = shop;
    machines = shop.machines();
  }

  /** The plain reference. The order may lack some of the jobs. */
  public abstract Timetable timetable(int[] order);

  /** The state before any job, in a new array. */
  public abstract long[] firstState();

  /** Puts a job after {@code previous}. {@code next} may be {@code state} itself. */
  public abstract void append(long[] state, int previous, int job, long[] next);

  /** The makespan if no more jobs follow. */
  public abstract long makespan(long[] state);

  /**
   * No order, or start of an order, ends later. It sizes lanes and bins, so it must hold.
   *
   * @throws ArithmeticException if it is too large to hold
   */
  public abstract long ceiling();

  /**
   * Whether a smaller state is always better: lowering any entry never makes a job complete later.
   * Only then may a search drop a state that another dominates.
   */
  public abstract boolean isMonotone();

  public final Shop shop() {
    return shop;
  }

  /** How many entries a state has. */
  public final int stateSize() {
    return firstState().length;
  }

  /**
   * Whether a state's entries are lengths that add up to the times at which machines are vacated.
   */
  public boolean isCumulative() {
    return false;
  }

  /**
   * How many jobs must follow a job before its completion is <em>settled</em>, so that no later job
   * can change it. By default none is settled before the end.
   */
  public int unsettledJobs() {
    return shop.jobs();
  }

  /**
   * The completion that the last append has settled: that of the job {@link #unsettledJobs} places
   * back.
   */
  public long settled(long[] state) {
    return makespan(state);
  }

  /**
   * Writes, by position, the completions that are not settled among the first {@code length} jobs,
   * as they are if no more jobs follow.
   */
  public void unsettled(long[] state, int[] order, int length, long[] completions) {
    Timetable table = timetable(Arrays.copyOf(order, length));
    for (int position = 0; position < length; position++) {
      completions[position] = table.completion(position);
    }
  }

  /** Whether all jobs move on together. */
  public boolean hasCycles() {
    return false;
  }

  public Structure structure() {
    return Structure.NONE;
  }

  /**
   * The paper's T_Mi: for each machine, the makespan of the line that ends with it. Only a line
   * with a {@linkplain Structure#isPapers structure of the paper} has them.
   */
  public long[] machineTotals(int[] order) {
    throw new UnsupportedOperationException("The paper has no machine totals for this line");
  }

  /**
   * The makespan if, after the last release and the last closed period, only one setup or operation
   * ran at a time.
   */
  protected final long oneAtATime() {
    long total =
        Math.max(
            Arrays.stream(shop.releases()).max().orElseThrow(),
            shop.stops().stream().mapToLong(Calendar::lastBegin).max().orElse(0));
    for (int machine = 0; machine < machines; machine++) {
      long work =
          Math.multiplyExact(
              shop.setupTable().longest(machine),
              shop.jobs() - (shop.setupTable().hasFirst() ? 0 : 1));
      for (long[] times : shop.times()) {
        work = Math.addExact(work, times[machine]);
      }
      total =
          Math.addExact(
              total,
              shop.hasStops() ? shop.calendar(machine).longest(work, 2L * shop.jobs()) : work);
    }
    return addable(total);
  }

  static long addable(long ceiling) {
    if (ceiling > Shop.NEVER) {
      throw new ArithmeticException("The sum of two makespans would overflow");
    }
    return ceiling;
  }
}
