package io.flowshop.search.enumerate;

import io.flowshop.model.Instance;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.RangePlan;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.ValueCounter;
import io.flowshop.search.kernel.BackTable;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.search.kernel.ScalarFirst;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The plan of Algorithms 1, 3 and 4 and the benchmark: evaluate every order of a space. */
public record Enumeration(
    Problem problem, OrderSpace space, @Nullable Criterion criterion, SummarySpec spec)
    implements RangePlan {
  /**
   * Until it is compiled, enumeration takes this many times as long, and so loses up to a second.
   */
  private static final double COLD_SLOWDOWN = 50;

  private static final int LARGEST_BLOCK = 12;
  private static final int NOMINAL_LANES = 8;

  /** A task can stop only between blocks, so they must be short. */
  private static final double BLOCK_SECONDS = 0.45;

  private static final double VECTOR_ROW_SECONDS = 0.4e-9;
  private static final double HEAD_SHARE_SECONDS = 0.012e-9;
  private static final double COUNT_SECONDS = 0.6e-9;
  private static final double SCATTERED_COUNT_SECONDS = 10e-9;
  private static final double PREFERENCE_SECONDS = 2e-9;
  private static final double APPEND_ENTRY_SECONDS = 2e-9;
  private static final double ORDER_SECONDS = 20e-9;

  /** With very large buffers, a table of tails would outgrow the cache by far. */
  private static final int MOST_ROWS = 2 * Instance.MAX_MACHINES;

  @Override
  public Plan.Worker<Shard, ShardResult> open(Resources here) {
    return ScalarFirst.ifBrief(
        ranks().doubleValue() * secondsPerOrder(Kernel.SCALAR), kernel -> open(kernel, here));
  }

  public Plan.Worker<Shard, ShardResult> open(Kernel kernel) {
    return open(kernel, Resources.ofThisJvm());
  }

  private Plan.Worker<Shard, ShardResult> open(Kernel kernel, Resources here) {
    if (joins()) {
      return new Enumerator(
          new Evaluated(problem, criterion), space, spec, largestBlock(kernel), kernel, here);
    }
    return LaneEnumerator.suits(problem)
        ? new LaneEnumerator(problem, space, spec, largestBlock(kernel), kernel)
        : new PrefixEnumerator(problem, space, spec);
  }

  @Override
  public void warmUp(Budget budget) {
    open().run(new Shard(RankRange.below(ranks())), budget);
  }

  @Override
  public BigInteger ranks() {
    return space.size();
  }

  @Override
  public double warmUpSeconds() {
    return Math.min(1, COLD_SLOWDOWN * ranks().doubleValue() * secondsPerRank());
  }

  @Override
  public double secondsPerRank() {
    return secondsPerOrder(Kernel.best());
  }

  /** A forecast for all orders that is the same on any machine. */
  public double nominalSeconds() {
    return ranks().doubleValue()
        * secondsPerOrder(Kernel.SCALAR)
        / (joins() || LaneEnumerator.suits(problem) ? NOMINAL_LANES : 1);
  }

  @Override
  public long grain() {
    return joins() || LaneEnumerator.suits(problem)
        ? Permutations.smallFactorial(largestBlock(Kernel.best()))
        : 1;
  }

  @Override
  public boolean filters() {
    return criterion != null;
  }

  private boolean joins() {
    return problem.isJoinable() && problem.line().stateSize() <= MOST_ROWS;
  }

  /** How many jobs a block may permute. */
  private int largestBlock(Kernel kernel) {
    // If every order ties, a preference is worked out for each.
    double seconds =
        secondsPerOrder(kernel)
            + (spec.preference() == null
                ? 0
                : PREFERENCE_SECONDS * problem.jobs() * problem.machines());
    int size = Math.min(LARGEST_BLOCK, space.freeCount());
    while (size > 1 && (double) Permutations.smallFactorial(size) * seconds > BLOCK_SECONDS) {
      size--;
    }
    return size;
  }

  private double secondsPerOrder(Kernel kernel) {
    Evaluated evaluated = new Evaluated(problem, criterion);
    long ceiling = evaluated.ceiling();
    double counting = ceiling < ValueCounter.MOST_BINS ? COUNT_SECONDS : SCATTERED_COUNT_SECONDS;
    if (!joins()) {
      // On average e jobs are appended per order, and then the fixed ones at the end.
      double appends = Math.E + problem.jobs() - space.to();
      int entries = problem.cost().firstState().length;
      if (LaneEnumerator.suits(problem)) {
        return VECTOR_ROW_SECONDS * appends * (entries + 3) / kernel.width(Charges.ceiling(problem))
            + (spec.distribution() ? counting : 0);
      }
      return ORDER_SECONDS
          + APPEND_ENTRY_SECONDS * (appends * entries + problem.cost().memory())
          + counting;
    }
    int rows =
        evaluated.lines().stream().mapToInt(line -> BackTable.rowsFor(line.stateSize())).sum();
    return rows * (VECTOR_ROW_SECONDS / kernel.width(ceiling) + HEAD_SHARE_SECONDS)
        + (spec.distribution() ? counting : 0);
  }
}
