package io.flowshop.objective;

import io.flowshop.line.HybridLine;
import io.flowshop.line.Line;
import io.flowshop.line.SetupTable;
import io.flowshop.line.Timetable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sum of all setups. A state is that sum so far; on a hybrid line, where it takes the timetable
 * to tell which job follows which, it is not used.
 */
public final class SetupTime extends Cost {
  public SetupTime(Line line) {
    super(line);
  }

  @Override
  public long ceiling() {
    // The line's ceiling has all these setups in it, so if that fits, they do.
    return Math.min(
        line.ceiling(),
        IntStream.range(0, shop.machines()).mapToLong(shop.setupTable()::longest).sum()
            * shop.jobs());
  }

  @Override
  public long value(int[] order) {
    Timetable table = line.timetable(order);
    long sum = 0;
    for (int position = 0; position < order.length; position++) {
      for (int machine = 0; machine < shop.machines(); machine++) {
        sum += table.setup(machine, position);
      }
    }
    return sum;
  }

  @Override
  public long[] firstState() {
    return new long[1];
  }

  @Override
  public void append(long[] state, int[] order, int position, long[] next) {
    next[0] = state[0] + sum(shop.setups(order, position));
  }

  @Override
  public long value(long[] state, int[] order, int length) {
    return line instanceof HybridLine hybrid ? hybrid.setupTime(order, length) : state[0];
  }

  /** After a skip, the last job does not tell what the machines are set up for. */
  @Override
  public boolean allowsDominance() {
    return !shop.hasSkips() && super.allowsDominance();
  }

  /**
   * Each group must be entered once, and each further job of it needs at least its shortest setups.
   */
  LowerBound lowerBound() {
    if (line instanceof HybridLine) {
      return LowerBound.NONE;
    }
    if (shop.hasSkips()) {
      return (state, order, length) -> state[0];
    }
    SetupTable table = shop.setupTable();
    int[] groups = table.groups();
    int[] used = Arrays.stream(groups).distinct().toArray();
    long[] byRow = Arrays.stream(table.rows()).mapToLong(SetupTime::sum).toArray();
    long[] entering = new long[table.rowOf().length];
    long[] staying = new long[entering.length];
    for (int group : used) {
      entering[group] =
          Arrays.stream(used)
              .filter(other -> other != group)
              .mapToLong(other -> byRow[table.rowOf()[other][group]])
              .min()
              .orElse(ceiling());
      staying[group] = Math.min(entering[group], byRow[table.rowOf()[group][group]]);
    }
    boolean[] entered = new boolean[entering.length];
    return (state, order, length) -> {
      if (length == 0) {
        return 0;
      }
      Arrays.fill(entered, false);
      entered[groups[order[length - 1]]] = true;
      long bound = state[0];
      for (int position = length; position < order.length; position++) {
        int group = groups[order[position]];
        bound += entered[group] ? staying[group] : entering[group];
        entered[group] = true;
      }
      return bound;
    };
  }

  private static long sum(long[] setups) {
    long sum = 0;
    for (long setup : setups) {
      sum += setup;
    }
    return sum;
  }
}
