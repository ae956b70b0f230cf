package io.flowshop.search.separate;

import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.line.SynchronousLine;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One side, seen from its end of the order: the right side is a left side of the mirrored line. The
 * threads of a JVM share it.
 *
 * @param times by index among the free jobs
 * @param start the state after the pinned jobs
 */
record Side(
    long[][] times, long[] start, boolean mirrored, boolean distribution, TableCache cache) {
  /** Both sides of a separator. */
  record Pair(Side left, Side right) {}

  static Side of(
      Problem problem,
      OrderSpace space,
      boolean mirrored,
      boolean distribution,
      SeparatorMemory memory) {
    long[][] times = (mirrored ? problem.shop().mirrored() : problem.shop()).times();
    int[] order = space.firstOrder();
    int[] pinned =
        mirrored
            ? IntStream.range(space.to(), order.length)
                .map(position -> order[order.length - 1 + space.to() - position])
                .toArray()
            : Arrays.copyOf(order, space.from());
    Line line = new SynchronousLine(Shop.of(times));
    long[] start = line.firstState();
    for (int job : pinned) {
      line.append(start, Shop.NO_JOB, job, start);
    }
    Shape shape = Shape.of(problem, space);
    return new Side(
        Arrays.stream(space.freeJobs()).mapToObj(job -> times[job]).toArray(long[][]::new),
        start,
        mirrored,
        distribution,
        new TableCache(shape.free(), mirrored ? shape.right() : shape.left(), memory));
  }
}
