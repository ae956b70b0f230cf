package io.flowshop.line;

import io.flowshop.util.Sorting;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Lines that give only what {@link Line} demands, and break what the built-in lines have in common:
 * an empty start, operations without a pause, and one order on all machines.
 */
public enum TrialLines implements LineRule {
  /** Machines are busy at the start, and the later ones for longer. */
  BUSY_AT_FIRST {
    @Override
    public Line line(Shop shop) {
      return new Paused(shop, 40, 0);
    }
  },
  /** Machines stop for long, so that orders end after the sum of all times. */
  WITH_A_STOP {
    @Override
    public Line line(Shop shop) {
      return new Paused(shop, 0, 70);
    }
  },
  /** Each station has two machines, so jobs overtake each other. */
  IN_PAIRS {
    @Override
    public Line line(Shop shop) {
      return new Paired(shop);
    }
  };

  /** No order ends later on a line that does one thing at a time. */
  private static long inTurn(Shop shop) {
    return BufferedLine.of(shop).ceiling()
        + Arrays.stream(shop.times()).flatMapToLong(Arrays::stream).sum();
  }

  private static final class Paused extends Line {
    private static final long STOP_BEGINS = 5;
    private final long busy;
    private final long stop;

    Paused(Shop shop, long busy, long stop) {
      super(shop);
      this.busy = busy;
      this.stop = stop;
    }

    @Override
    public Timetable timetable(int[] order) {
      Timetable table = new Timetable(machines, order.length);
      long[] free = firstState();
      for (int position = 0; position < order.length; position++) {
        long arrival = shop.releases()[order[position]];
        for (int machine = 0; machine < machines; machine++) {
          long setup = shop.setups(order, position)[machine];
          long start = Math.max(arrival, after(free[machine], setup));
          arrival =
              table.put(
                  machine,
                  position,
                  setup,
                  start,
                  after(start, shop.times()[order[position]][machine]));
          free[machine] = arrival;
        }
      }
      return table;
    }

    @Override
    public long[] firstState() {
      return LongStream.rangeClosed(1, machines).map(machine -> machine * busy).toArray();
    }

    @Override
    public void append(long[] state, int previous, int job, long[] next) {
      long end = shop.releases()[job];
      for (int machine = 0; machine < machines; machine++) {
        long ready = after(state[machine], shop.setups(previous, job)[machine]);
        end = after(Math.max(end, ready), shop.times()[job][machine]);
        next[machine] = end;
      }
    }

    @Override
    public long makespan(long[] state) {
      return state[machines - 1];
    }

    @Override
    public long ceiling() {
      return inTurn(shop) + machines * busy + stop;
    }

    @Override
    public boolean isMonotone() {
      return true;
    }

    private long after(long start, long work) {
      boolean meetsStop = work > 0 && start < STOP_BEGINS + stop && start + work > STOP_BEGINS;
      return start + work + (meetsStop ? STOP_BEGINS + stop - Math.max(start, STOP_BEGINS) : 0);
    }
  }

  /**
   * A later job can delay an earlier one, so a state is the number of jobs and then their order.
   */
  private static final class Paired extends Line {
    Paired(Shop shop) {
      super(shop);
    }

    @Override
    public Timetable timetable(int[] order) {
      Timetable table = new Timetable(machines, order.length);
      long[] arrivals = Arrays.stream(order).mapToLong(job -> shop.releases()[job]).toArray();
      for (int station = 0; station < machines; station++) {
        long[] free = new long[2];
        boolean first = station == 0;
        for (int position : Sorting.indexes(order.length, each -> first ? 0 : arrivals[each])) {
          int number = free[1] < free[0] ? 1 : 0;
          long start = Math.max(arrivals[position], free[number]);
          free[number] =
              table.put(
                  station, position, 0, start, start + shop.times()[order[position]][station]);
          table.assign(station, position, number);
          arrivals[position] = free[number];
        }
      }
      return table;
    }

    @Override
    public long[] firstState() {
      return new long[1 + shop.jobs()];
    }

    @Override
    public void append(long[] state, int previous, int job, long[] next) {
      System.arraycopy(state, 0, next, 0, 1 + shop.jobs());
      next[(int) ++next[0]] = job;
    }

    @Override
    public long makespan(long[] state) {
      return timetable(
              Arrays.stream(state, 1, 1 + (int) state[0]).mapToInt(job -> (int) job).toArray())
          .makespan();
    }

    @Override
    public long ceiling() {
      return inTurn(shop);
    }

    @Override
    public boolean isMonotone() {
      return false;
    }
  }
}
