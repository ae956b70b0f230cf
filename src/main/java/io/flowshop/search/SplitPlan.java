package io.flowshop.search;

import io.flowshop.problem.Problem;
import io.flowshop.work.Resources;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongPredicate;

/** A plan that counts orders by joining two sides, and never lists them. */
public abstract class SplitPlan implements RangePlan {
  /** About how many times slower a split is in scalar code. */
  public static final double SCALAR_SLOWDOWN = 4;

  protected final Problem problem;
  protected final OrderSpace space;
  protected final SummarySpec spec;
  protected final Resources executors;

  protected SplitPlan(Problem problem, OrderSpace space, SummarySpec spec, Resources executors) {
    this.problem = problem;
    this.space = space;
    this.spec = spec;
    this.executors = executors;
  }

  @Override
  public final SummarySpec spec() {
    return spec;
  }

  @Override
  public final BigInteger ordersPerRank() {
    return space.size().divide(ranks());
  }

  /** A heap, and the forecast of a whole search on one core with it. */
  public record Heap(long gigabytes, double coreSeconds) {
    private static final int MOST_GIGABYTES = 256;

    /** The least of 1 GB, 2 GB, 4 GB and so on that is enough, or else the most worth naming. */
    public static long leastGigabytes(LongPredicate enoughBytes) {
      long gigabytes = 1;
      while (gigabytes < MOST_GIGABYTES && !enoughBytes.test(gigabytes << 30)) {
        gigabytes *= 2;
      }
      return gigabytes;
    }
  }

  /** Its name in a checkpoint. Each plan's ranks have a meaning of their own. */
  public abstract String step();

  /** Why the space cannot be split so, if there is a reason. */
  public abstract Optional<String> obstacle();

  /** Whether there are enough free jobs. If not, the orders are enumerated. */
  public abstract boolean hasEnoughJobs();

  /** Whether a new search may take it. One that a checkpoint has begun is carried on regardless. */
  public boolean isOffered() {
    return true;
  }

  /** A forecast of the time before the first shard is done. */
  public abstract double startSeconds();

  /** A forecast of the whole search on one core. */
  public double coreSeconds() {
    return ranks().doubleValue() * secondsPerRank();
  }

  /**
   * The heap in which the plan is at its quickest, if it is short of memory and of nothing else.
   */
  public abstract Optional<Heap> wantedHeap();

  protected final String tooFine(long limit) {
    return String.format(
        Locale.ROOT,
        "the times are too finely divided (a makespan may pass %,d times %s, their common divisor)",
        limit,
        problem.toTime(1).toPlainString());
  }
}
