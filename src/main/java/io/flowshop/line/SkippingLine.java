package io.flowshop.line;

import java.util.Arrays;

/**
 * Any line that takes the jobs in their order, in a shop where some of them skip a machine that has
 * setups. It works out each job's setups, and leaves the rest to that line. It belongs to one
 * thread.
 *
 * <p>A state is that line's, and then two entries for each skipped machine: what it is set up for,
 * and the complement of that. So no state is below another unless their machines are set up alike.
 */
public final class SkippingLine extends Line implements Relaxable {
  private final Line plain;

  /** The same line in a shop whose only setups are {@link #setups}. */
  private final Line stepper;

  private final long[] setups;
  private final int[] skipped;
  private final int firstEntry;

  /** By group of setups: a job that stands for it. */
  private final int[] members;

  private SkippingLine(LineRule rule, Line plain) {
    super(plain.shop());
    this.plain = plain;
    setups = new long[machines];
    int[] own = {1};
    stepper =
        rule.line(
            shop.withSetups(
                new SetupTable(
                    new int[shop.jobs()],
                    new int[][] {own},
                    shop.setupTable().hasFirst() ? own : null,
                    new long[][] {new long[machines], setups})));
    skipped = shop.skippedMachines();
    firstEntry = plain.stateSize();
    members = new int[shop.setupTable().rowOf().length];
    for (int job = 0; job < shop.jobs(); job++) {
      members[shop.setupTable().groups()[job]] = job;
    }
  }

  /** The line of this rule. One that replays its orders sees the skips by itself. */
  public static Line of(LineRule rule, Shop shop) {
    Line plain = rule.line(shop);
    return shop.hasSkips() && plain instanceof Relaxable ? new SkippingLine(rule, plain) : plain;
  }

  @Override
  public Timetable timetable(int[] order) {
    return plain.timetable(order);
  }

  @Override
  public long[] firstState() {
    long[] state = Arrays.copyOf(plain.firstState(), firstEntry + 2 * skipped.length);
    for (int entry = firstEntry; entry < state.length; entry += 2) {
      state[entry + 1] = shop.jobs();
    }
    return state;
  }

  @Override
  public void append(long[] state, int previous, int job, long[] next) {
    System.arraycopy(shop.setups(previous, job), 0, setups, 0, machines);
    int entry = firstEntry;
    for (int machine : skipped) {
      int lastJob = (int) state[entry] + Shop.NO_JOB;
      if (shop.skips(job, machine)) {
        setups[machine] = 0;
      } else {
        setups[machine] = shop.setups(lastJob, job)[machine];
        lastJob = members[shop.setupTable().groups()[job]];
      }
      next[entry] = lastJob - Shop.NO_JOB;
      next[entry + 1] = shop.jobs() - next[entry];
      entry += 2;
    }
    stepper.append(state, previous, job, next);
  }

  @Override
  public long makespan(long[] state) {
    return plain.makespan(state);
  }

  @Override
  public long ceiling() {
    return plain.ceiling();
  }

  @Override
  public boolean isMonotone() {
    return plain.isMonotone();
  }

  @Override
  public boolean isCumulative() {
    return plain.isCumulative();
  }

  @Override
  public boolean hasCycles() {
    return plain.hasCycles();
  }

  @Override
  public int unsettledJobs() {
    return plain.unsettledJobs();
  }

  @Override
  public long settled(long[] state) {
    return plain.settled(state);
  }

  @Override
  public void unsettled(long[] state, int[] order, int length, long[] completions) {
    plain.unsettled(state, order, length, completions);
  }

  @Override
  public void vacated(long[] state, long[] times) {
    ((Relaxable) plain).vacated(state, times);
  }
}
