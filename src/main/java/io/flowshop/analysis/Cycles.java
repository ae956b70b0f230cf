package io.flowshop.analysis;

import io.flowshop.line.Shop;
import io.flowshop.line.SynchronousLine;
import io.flowshop.problem.Problem;
import io.flowshop.util.LazyList;
import java.math.BigDecimal;
import java.util.List;

/** The N + M - 1 cycles of one order on a synchronous line, indexed from 0. */
public final class Cycles {
  private final Problem problem;
  private final Shop shop;
  private final int[] order;
  private final long[] lengths;

  public Cycles(Problem problem, int[] order) {
    this.problem = problem;
    this.order = order;
    shop = problem.shop();
    lengths = SynchronousLine.cycles(shop, order);
  }

  public List<BigDecimal> durations() {
    return LazyList.of(lengths.length, cycle -> problem.toTime(lengths[cycle]));
  }

  /** For each cycle, the number of the first machine whose setup and operation fill it. */
  public List<Integer> bottlenecks() {
    return LazyList.of(
        lengths.length,
        cycle -> {
          int machine = Math.max(0, cycle - order.length + 1);
          while (length(machine, cycle) < lengths[cycle]) {
            machine++;
          }
          return machine + 1;
        });
  }

  /** The matrix (22): machine i's times, shifted right by i cycles, with zeros around them. */
  public List<List<BigDecimal>> timingMatrix() {
    return LazyList.of(
        shop.machines(),
        machine -> LazyList.of(lengths.length, cycle -> problem.toTime(length(machine, cycle))));
  }

  private long length(int machine, int cycle) {
    int position = cycle - machine;
    return position < 0 || position >= order.length
        ? 0
        : shop.setups(order, position)[machine] + shop.times()[order[position]][machine];
  }
}
