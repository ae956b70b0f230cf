package io.flowshop.benchmark;

import io.flowshop.line.SetupTable;
import io.flowshop.line.Shop;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.model.Objective;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.enumerate.Criterion;
import io.flowshop.search.enumerate.Enumeration;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.util.Fraction;
import io.flowshop.util.Records;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One search for the kernel benchmark. */
public record KernelCase(
    int jobs,
    int machines,
    LineModel model,
    Objective objective,
    int algorithm,
    Variant variant,
    boolean distribution,
    Kernel kernel) {
  /** How the generated shop is changed. */
  enum Variant {
    PLAIN,
    NEED_32_BITS,
    NEED_64_BITS,
    ALL_TIE,
    SETUPS,
    ONE_PLACE
  }

  static KernelCase of(int machines, LineModel model) {
    return new KernelCase(
        13, machines, model, Objective.MAKESPAN, 1, Variant.PLAIN, false, Kernel.VECTOR);
  }

  static KernelCase parse(String text) {
    String[] fields = text.split(" ");
    return new KernelCase(
        Integer.parseInt(fields[0]),
        Integer.parseInt(fields[1]),
        LineModel.valueOf(fields[2]),
        Objective.valueOf(fields[3]),
        Integer.parseInt(fields[4]),
        Variant.valueOf(fields[5]),
        Boolean.parseBoolean(fields[6]),
        Kernel.valueOf(fields[7]));
  }

  KernelCase with(String field, Object value) {
    return Records.with(this, field, value);
  }

  /** The plain loop does the same work whatever the times, the summary and the kernel. */
  KernelCase baseline() {
    boolean otherLine = variant == Variant.SETUPS || variant == Variant.ONE_PLACE;
    return new KernelCase(
        jobs,
        machines,
        model,
        objective,
        algorithm,
        otherLine ? variant : Variant.PLAIN,
        false,
        Kernel.VECTOR);
  }

  Enumeration plan() {

    long[][] ticks = Taillard.generate(jobs, machines, Benchmarks.SEED).ticks();
    for (long[] job : ticks) {
      // Adding the machine's index keeps the tick at one.
      Arrays.setAll(
          job,
          machine ->
              switch (variant) {
                case NEED_32_BITS -> job[machine] * 1_000 + machine;
                case NEED_64_BITS -> job[machine] * 1_000_000_000 + machine;
                case ALL_TIE -> 10 + machine;
                default -> job[machine];
              });
    }
    Instance instance = Instance.of("benchmark", ticks);
    OrderSpace space = OrderSpace.all(instance);
    Criterion criterion =
        algorithm == 3
            ? Criterion.waitingDifference(instance)
            : algorithm == 4 ? Criterion.firstAgainstLast(instance, space) : null;
    Shop shop = shop(ticks);
    long ceiling = objective.cost(model.line(shop)).ceiling();
    Problem problem =
        new Problem(
            shop,
            model,
            objective,
            new int[0],
            new int[0],
            Fraction.of(BigDecimal.ONE),
            Fraction.of(BigDecimal.ONE),
            ceiling,
            null,
            false);
    return new Enumeration(problem, space, criterion, SummarySpec.of(0, distribution));
  }

  private Shop shop(long[][] ticks) {

    SplittableRandom random = new SplittableRandom(Benchmarks.SEED);
    Shop shop = Records.with(Shop.of(ticks), "dueDates", random.longs(jobs, 300, 1_000).toArray());
    if (variant == Variant.SETUPS) {
      long[][] rows = new long[1 + jobs * jobs][];
      Arrays.setAll(rows, row -> random.longs(machines, 0, row == 0 ? 1 : 50).toArray());
      int[][] rowOf = new int[jobs][];
      Arrays.setAll(
          rowOf, job -> IntStream.rangeClosed(job * jobs + 1, job * jobs + jobs).toArray());
      return shop.withSetups(new SetupTable(IntStream.range(0, jobs).toArray(), rowOf, null, rows));
    }
    return variant == Variant.ONE_PLACE
        ? Records.with(shop, "buffers", IntStream.generate(() -> 1).limit(machines - 1).toArray())
        : shop;
  }

  @Override
  public String toString() {
    return Stream.of(jobs, machines, model, objective, algorithm, variant, distribution, kernel)
        .map(String::valueOf)
        .collect(Collectors.joining(" "));
  }
}
