package io.flowshop.model;

import io.flowshop.line.BlockingLine;
import io.flowshop.line.BufferedLine;
import io.flowshop.line.HybridLine;
import io.flowshop.line.Line;
import io.flowshop.line.LineRule;
import io.flowshop.line.NoIdleLine;
import io.flowshop.line.NoWaitLine;
import io.flowshop.line.Shop;
import io.flowshop.line.SkippingLine;
import io.flowshop.line.SynchronousLine;
import io.flowshop.line.Timetable;
import java.util.stream.IntStream;

/**
 * How jobs move along the line. docs/model.md has each rule. The methods here evaluate an
 * instance's bare times, without its job data, by the plain reference.
 */
@SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
public enum LineModel implements LineRule {
  /** All jobs move on together, so each cycle lasts as long as its longest operation. */
  SYNCHRONOUS(SynchronousLine::new),
  /** A job moves on as soon as it is done: the textbook makespan. */
  BUFFERED(BufferedLine::of),
  /** A job stays on its machine until the next one is free. */
  BLOCKING(BlockingLine::of),
  /** A job never waits between machines. */
  NO_WAIT(NoWaitLine::new),
  /** A machine never waits between jobs. */
  NO_IDLE(NoIdleLine::of),
  /** A job visits only the stations at which it has work, whose machines may differ. */
  HYBRID(HybridLine::of);

  private final LineRule rule;

  LineModel(LineRule rule) {
    this.rule = rule;
  }

  /** The completion time (CT) of an order of job indexes, in ticks. */
  public long completionTime(Instance instance, int[] order) {
    return line(instance.shop()).timetable(order).makespan();
  }

  /** When each operation starts, in ticks, by machine and then by position in the order. */
  public long[][] starts(Instance instance, int[] order) {
    Timetable table = line(instance.shop()).timetable(order);
    long[][] starts = new long[instance.machines()][order.length];
    for (int machine = 0; machine < starts.length; machine++) {
      for (int position = 0; position < order.length; position++) {
        starts[machine][position] = table.start(machine, position);
      }
    }
    return starts;
  }

  /** For each machine, the CT of the line that ends with it: the paper's T_Mi (26-28), in ticks. */
  public long[] machineTotals(Instance instance, int[] order) {
    Line line = line(instance.shop());
    return line.structure().isPapers()
        ? line.machineTotals(order)
        : IntStream.rangeClosed(1, instance.machines())
            .mapToLong(machines -> completionTime(instance.first(instance.jobs(), machines), order))
            .toArray();
  }

  /** Internal, and no part of the API. */
  @Override
  public Line line(Shop shop) {
    return SkippingLine.of(rule, shop);
  }
}
