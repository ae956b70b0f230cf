package io.flowshop.search.export;

import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.RangePlan;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.SummarySpec;
import io.flowshop.storage.Location;
import io.flowshop.storage.Locations;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Map;

/**
 * The plan that writes one Parquet row per order. Its ranks number the files. A file's orders
 * depend on its number alone, so a retried or speculated task only writes the same file again.
 */
public record OrderExport(
    Problem problem,
    OrderSpace space,
    RankRange orders,
    String folder,
    Map<String, String> hadoopSettings)
    implements RangePlan {
  /** The folder of the files, within the result folder. */
  public static final String FOLDER = "orders.parquet";

  private static final long CELLS_PER_FILE = 8_000_000;
  private static final double CELL_SECONDS = 60e-9;
  private static final double BYTES_PER_JOB = 0.25;
  private static final double BYTES_PER_NUMBER = 1.3;

  public static String fileName(long number) {
    return String.format(Locale.ROOT, "part-%06d.parquet", number);
  }

  public static boolean isFileName(String name) {
    return name.matches("part-\\d+\\.parquet");
  }

  /** About what this many rows take on disk. */
  public static double bytes(Problem problem, BigInteger rows) {
    return rows.doubleValue()
        * (BYTES_PER_JOB * problem.jobs() + BYTES_PER_NUMBER * (problem.machines() + 2));
  }

  @Override
  public SummarySpec spec() {
    return SummarySpec.of(0, false);
  }

  @Override
  public BigInteger ranks() {
    return orders.size().subtract(BigInteger.ONE).divide(ordersPerRank()).add(BigInteger.ONE);
  }

  @Override
  public BigInteger ordersPerRank() {
    return orders
        .size()
        .min(BigInteger.valueOf(CELLS_PER_FILE / (problem.jobs() + problem.machines())));
  }

  @Override
  public double secondsPerRank() {
    return CELL_SECONDS * ordersPerRank().doubleValue() * (problem.jobs() + problem.machines());
  }

  @Override
  public Plan.Worker<Shard, ShardResult> open(Resources here) {
    Location parts = Locations.of(folder, hadoopSettings);
    return (shard, budget) -> {
      RankRange range = shard.range();
      long done = 0;
      try {
        parts.createFolder();
        do {
          long number = range.from().longValueExact() + done;
          parts
              .child(fileName(number))
              .writeOnce(out -> new OrderRows(problem, space).write(ordersOf(number), out, budget));
          done++;
        } while (done < range.clampedSize() && !budget.spent());
      } catch (IOException e) {
        if (!budget.expired()) {
          throw new UncheckedIOException(
              new IOException("cannot write to " + parts + ": " + Location.reason(e)));
        }
      }
      return new ShardResult(range.first(done), null);
    };
  }

  /** The ranks of the orders in a file. */
  public RankRange ordersOf(long file) {
    BigInteger from = orders.from().add(ordersPerRank().multiply(BigInteger.valueOf(file)));
    return new RankRange(from, orders.to().min(from.add(ordersPerRank())));
  }
}
