package io.flowshop.search.separate;

import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.SplitPlan;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.search.kernel.ScalarFirst;
import io.flowshop.work.Plan;
import io.flowshop.work.Resources;
import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The plan that splits at separators. Its ranks number the separators lexicographically, or the
 * sets of jobs that are left of them.
 */
public final class Separating extends SplitPlan {
  /** Two sides of 11 jobs have 1.6e15 orders between them; with 12, a double loses count. */
  private static final int MOST_SIDE_JOBS = 22;

  /** Sets of jobs are the bits of an int. */
  private static final int MOST_FREE_JOBS = 30;

  /** So many separators can be held at once, and gone through for each left set. */
  private static final int MOST_SEPARATORS_AT_ONCE = 1 << 14;

  /** Separators that take longer than this are too few and too long for the shards of a cluster. */
  private static final double LONG_SEPARATOR_SECONDS = 1;

  /** A shard's first left set finds no recent tables, and takes as long as so many more would. */
  private static final double COLD_LEFT_SETS = 4;

  /** What the ranks number. */
  public enum Ranks {
    SEPARATORS,
    LEFT_SETS
  }

  private final Ranks ranked;

  /** Built in each JVM on first use, and shared by its threads. */
  private transient Side.@Nullable Pair sides;

  public Separating(
      Problem problem, OrderSpace space, SummarySpec spec, Resources executors, Ranks ranked) {
    super(problem, space, spec, executors);
    this.ranked = ranked;
  }

  @Override
  public String step() {
    return ranked == Ranks.SEPARATORS ? "split" : "split-sets";
  }

  @Override
  public boolean hasEnoughJobs() {
    return space.freeCount() >= problem.machines() - 1;
  }

  @Override
  public boolean isOffered() {
    boolean wantsSets =
        separators().compareTo(BigInteger.valueOf(MOST_SEPARATORS_AT_ONCE)) <= 0
            && obstacle().isEmpty()
            && cost().secondsPerSeparator() > LONG_SEPARATOR_SECONDS;
    return wantsSets == (ranked == Ranks.LEFT_SETS);
  }

  @Override
  public Optional<String> obstacle() {
    Shape shape = Shape.of(problem, space);
    if (shape.left() + shape.right() > MOST_SIDE_JOBS
        || shape.free() > MOST_FREE_JOBS
        || Permutations.arrangements(shape.left(), Math.min(shape.left(), shape.separator()))
                .bitLength()
            > SparseSumCounts.CLASS_BITS) {
      return Optional.of("the sides of a separator have too many orders");
    }
    long limit = spec.distribution() ? 1 << SparseSumCounts.OFFSET_BITS : Integer.MAX_VALUE;
    return problem.ceiling() >= limit ? Optional.of(tooFine(limit)) : Optional.empty();
  }

  @Override
  public Optional<Heap> wantedHeap() {
    if (obstacle().isPresent() || cost().keepsAllTables()) {
      return Optional.empty();
    }
    long gigabytes = Heap.leastGigabytes(bytes -> cost(bytes).keepsAllTables());
    return Optional.of(
        new Heap(
            gigabytes, separators().doubleValue() * cost(gigabytes << 30).secondsPerSeparator()));
  }

  @Override
  public synchronized Plan.Worker<Shard, ShardResult> open(Resources here) {
    if (sides == null) {
      sides = sides(here.heapBytes());
    }
    Side.Pair shared = sides;
    return ScalarFirst.ifBrief(SCALAR_SLOWDOWN * coreSeconds(), kernel -> open(shared, kernel));
  }

  Plan.Worker<Shard, ShardResult> open(Side.Pair shared, Kernel kernel) {
    SeparatorWorker worker = new SeparatorWorker(problem, space, spec, shared, kernel.countLoops());
    int batchSize = cost().batchSize();
    return ranked == Ranks.LEFT_SETS
        ? worker::scanLeftSets
        : (shard, budget) -> worker.scanSeparators(shard, batchSize, budget);
  }

  /** Sides without tables as yet, which will keep to their share of such a heap. */
  Side.Pair sides(long heapBytes) {
    SeparatorMemory memory =
        new SeparatorMemory(problem, Shape.of(problem, space), spec.distribution(), heapBytes);
    return new Side.Pair(
        Side.of(problem, space, false, spec.distribution(), memory),
        Side.of(problem, space, true, spec.distribution(), memory));
  }

  @Override
  public BigInteger ranks() {
    return ranked == Ranks.SEPARATORS
        ? separators()
        : BigInteger.valueOf(Shape.sets(space.freeCount(), Shape.of(problem, space).left()));
  }

  private BigInteger separators() {
    return Permutations.arrangements(space.freeCount(), problem.machines() - 1);
  }

  @Override
  public double secondsPerRank() {
    return cost().secondsPerSeparator() * (separators().doubleValue() / ranks().doubleValue());
  }

  @Override
  public long grain() {
    return ranked == Ranks.SEPARATORS ? cost().batchSize() : 1;
  }

  @Override
  public double ranksLostPerShard() {
    return ranked == Ranks.LEFT_SETS ? COLD_LEFT_SETS : 0;
  }

  @Override
  public double startSeconds() {
    return ranked == Ranks.SEPARATORS ? cost().startSeconds() : secondsPerRank();
  }

  private SeparatorCost cost() {
    return cost(executors.heapBytes());
  }

  private SeparatorCost cost(long heapBytes) {
    Shape shape = Shape.of(problem, space);
    return new SeparatorCost(
        shape,
        spec.distribution(),
        new SeparatorMemory(problem, shape, spec.distribution(), heapBytes));
  }
}
