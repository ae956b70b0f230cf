package io.flowshop.search;

import io.flowshop.work.Plan;
import java.math.BigInteger;

/** A search whose work is numbered by ranks: of orders, of separators or of samples. */
public interface RangePlan extends Plan<Shard, ShardResult> {
  SummarySpec spec();

  /** How many ranks there are. */
  BigInteger ranks();

  /** How many orders one rank stands for. */
  default BigInteger ordersPerRank() {
    return BigInteger.ONE;
  }

  /** A forecast from operation counts, for a core of about 3 GHz. Measured rates replace it. */
  double secondsPerRank();

  /** A forecast of the time that is lost before the plan's code is compiled. */
  default double warmUpSeconds() {
    return 0;
  }

  /** Shards that end on multiples of this many ranks are cheapest. */
  default long grain() {
    return 1;
  }

  /**
   * The work, in ranks, of building tables that a shard would have had from the ranks before it.
   */
  default double ranksLostPerShard() {
    return 0;
  }

  /** Whether summaries keep only the orders of least criterion. */
  default boolean filters() {
    return false;
  }
}
