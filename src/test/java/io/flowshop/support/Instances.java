package io.flowshop.support;

import io.flowshop.command.flags.FlagValues;
import io.flowshop.io.instance.InstanceReader;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.search.OrderSpace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded random instances that lean towards the awkward: zeros, ties, and the edges of lanes. */
public final class Instances {
  private Instances() {}

  public static Instance table1(int machines) {
    return InstanceReader.read("examples/table1.csv", FlagValues.NONE.hints(), Map.of())
        .instance()
        .first(10, machines);
  }

  public static Instance random(SplittableRandom random, int mostJobs, int mostMachines) {
    int jobs = random.nextBoolean() ? mostJobs : random.nextInt(1, mostJobs + 1);
    int machines = random.nextInt(1, mostMachines + 1);
    // Times near a limit divided by N + M - 1 put completion times on either side of that limit.
    long[] limits = {Short.MAX_VALUE, Integer.MAX_VALUE};
    long edge = limits[random.nextInt(2)] / (jobs + machines - 1);
    long[][] ranges = {
      {0, 1},
      {0, 3},
      {0, 10},
      {1, 100},
      {1, 100},
      {0, 100_000},
      {0, 1L << 50},
      {edge - 2, edge + 2},
      {edge, edge + 3}
    };
    long[] range = ranges[random.nextInt(ranges.length)];
    return random(random, jobs, machines, range[0], range[1]);
  }

  public static Instance random(
      SplittableRandom random, int jobs, int machines, long least, long bound) {
    long[][] times = new long[jobs][];
    Arrays.setAll(times, job -> random.longs(machines, least, bound).toArray());
    return Instance.of("random", times);
  }

  /** One of the two lines that the paper's algorithms are for. */
  public static LineModel papersModel(SplittableRandom random) {
    return random.nextBoolean() ? LineModel.SYNCHRONOUS : LineModel.BUFFERED;
  }

  public static OrderSpace space(SplittableRandom random, Instance instance) {
    return random.nextBoolean() ? OrderSpace.all(instance) : OrderSpace.pinned(instance);
  }

  public static int[] order(SplittableRandom random, int jobs) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, jobs).boxed().toList());
    Collections.shuffle(order, new Random(random.nextLong()));
    return order.stream().mapToInt(Integer::intValue).toArray();
  }
}
