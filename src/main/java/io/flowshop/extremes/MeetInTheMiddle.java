package io.flowshop.extremes;

import io.flowshop.objective.Cost;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Packed;
import io.flowshop.search.Permutations;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.SplitPlan;
import io.flowshop.search.Summary;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.Tally;
import io.flowshop.search.Tie;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.search.kernel.ScalarFirst;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;

/**
 * Lists every order whose value is within a cutoff. Ranks number the sets of jobs that can fill the
 * first half of the order, and a {@link Halving} searches each.
 */
public final class MeetInTheMiddle extends BoundedPlan {
  private static final int FEWEST_JOBS = 4;

  /** Two packed halves of 12 jobs fill two longs. */
  private static final int MOST_JOBS = 24;

  private static final int MOST_MACHINES = 40;

  /** With more orders of one set near the cutoff, their ties could never all be listed. */
  private static final int MOST_ORDERS_PER_SET = 30_000_000;

  /** So many neighbouring sets, which share most of their tables, have neighbouring ranks. */
  private static final int RUN = 64;

  /** A prime, by which the runs are scattered, so that any range of ranks is a fair sample. */
  private static final long SCATTER = 1_000_003;

  private final Halving halving;
  private final long cutoff;
  private final int top;

  private MeetInTheMiddle(
      Problem problem, Halving halving, ValuedOrder known, long cutoff, int top) {
    super(problem, known);
    this.halving = halving;
    this.cutoff = cutoff;
    this.top = Math.max(1, top);
  }

  /** The method for a problem that it suits, as yet with no cutoff that an order could meet. */
  public static Optional<MeetInTheMiddle> of(Problem problem) {
    if (!suits(problem)) {
      return Optional.empty();
    }
    Halving halving = problem.hasCycles() ? new CycleHalving(problem) : PathHalving.of(problem);
    return Optional.of(
        new MeetInTheMiddle(problem, halving, problem.valued(problem.listedOrder()), -1, 0));
  }

  static boolean suits(Problem problem) {
    return (CycleHalving.suits(problem) || PathHalving.suits(problem))
        && problem.freeJobs() >= FEWEST_JOBS
        && problem.freeJobs() <= MOST_JOBS
        && problem.machines() <= MOST_MACHINES;
  }

  /** Lists the orders up to a cutoff, and only as far as they are among so many best. */
  public MeetInTheMiddle within(ValuedOrder found, long greatest, int listed) {
    return new MeetInTheMiddle(problem, halving.listingAll(), found, greatest, listed);
  }

  /** Looks only for orders that are better than one that was found. */
  public MeetInTheMiddle toBeat(ValuedOrder found) {
    return new MeetInTheMiddle(problem, halving, found, found.value() - 1, 0);
  }

  /** A forecast, which is infinite if the executors' heap is too small. */
  public double coreSeconds(Resources executors) {
    return fits(executors) ? ranks().doubleValue() * secondsPerRank() : Double.POSITIVE_INFINITY;
  }

  public double heapBytes(int threads) {
    return halving.heapBytes(threads);
  }

  @Override
  public boolean fits(Resources here) {
    return heapBytes(here.slotsPerJvm()) <= here.heapBytes();
  }

  @Override
  public SummarySpec spec() {
    return SummarySpec.of(top, false);
  }

  @Override
  public BigInteger ranks() {
    return BigInteger.valueOf(Permutations.subsets(problem.freeJobs(), problem.freeJobs() / 2));
  }

  @Override
  public BigInteger ordersPerRank() {
    return Permutations.factorial(problem.freeJobs()).divide(ranks());
  }

  @Override
  public double secondsPerRank() {
    return halving.secondsPerSet();
  }

  @Override
  public Plan.Worker<Shard, ShardResult> open(Resources here) {
    return ScalarFirst.ifBrief(
        SplitPlan.SCALAR_SLOWDOWN * ranks().doubleValue() * secondsPerRank(), this::open);
  }

  Plan.Worker<Shard, ShardResult> open(Kernel kernel) {
    return new Worker(kernel);
  }

  private final class Worker implements Plan.Worker<Shard, ShardResult>, Halving.Sink {
    private final OrderSpace space = OrderSpace.of(problem);
    private final int[] order = space.firstOrder().clone();
    private final int[] freeJobs = space.freeJobs();
    private final long sets = ranks().longValueExact();
    private final Cost cost = problem.cost();
    private final Tally tally = new Tally(spec(), problem);
    private final Halving.Scanner scanner;
    private Budget budget = Budget.unlimited();

    /** The cutoff, as the orders that are found bring it down. */
    private long bar;

    private int ordersOfSet;

    Worker(Kernel kernel) {
      scanner = halving.open(kernel, this);
    }

    @Override
    public ShardResult run(Shard shard, Budget given) {
      budget = given;
      RankRange range = shard.range();
      tally.start(shard, 0);
      bar = shard.lastOfTop() == null ? cutoff : Math.min(cutoff, shard.lastOfTop().value());
      long done = 0;
      do {
        ordersOfSet = 0;
        scanner.scan(setAt(range.from().longValue() + done++));
        if (isStopped()) {
          return budget.expired() ? new ShardResult(range.first(0), null) : giveUp(range);
        }
      } while (done < range.clampedSize() && !tally.isCrowded() && !budget.spent());
      Summary found = tally.summary();
      return answer(
          range.first(done), Tie.least(known, found.best(), Arrays::compare), known, found.top());
    }

    private int setAt(long rank) {
      long runs = sets / RUN;
      long place = rank / RUN < runs ? rank / RUN * SCATTER % runs * RUN + rank % RUN : rank;
      return (int) Permutations.unrankSubset(freeJobs.length, freeJobs.length / 2, place);
    }

    @Override
    public long bar() {
      return bar;
    }

    @Override
    public boolean offer(long first, long last) {
      int half = freeJobs.length / 2;
      for (int place = 0; place < freeJobs.length; place++) {
        int index =
            place < half
                ? Packed.jobAt(first, half, place)
                : Packed.jobAt(last, freeJobs.length - half, place - half);
        order[space.from() + place] = freeJobs[index];
      }
      long value = cost.evaluate(order);
      if (value <= bar) {
        tally.add(order, value);
        bar = tally.hasLimits() ? Math.min(bar, tally.low()) : bar;
      }
      return ++ordersOfSet % 4096 != 0 || !isStopped();
    }

    @Override
    public boolean isStopped() {
      return ordersOfSet > MOST_ORDERS_PER_SET || budget.expired();
    }
  }
}
