package io.flowshop.search.separate;

import static java.util.Objects.requireNonNull;

import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.Summary;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.Tie;
import io.flowshop.search.kernel.CountLoops;
import io.flowshop.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Covers every order whose separator, or whose left set, lies in a rank range.
 *
 * <p>Separators are taken in batches. Many of a batch look the same from the left, since a maximum
 * hides all but one operation. For those, the right sides are summed first, and one left side and
 * one convolution serve them all.
 */
final class SeparatorWorker {
  private final OrderSpace space;
  private final SummarySpec spec;
  private final Shape shape;
  private final CountLoops loops;

  private final int[] freeJobs;
  private final long[][] times;
  private final JoinedSide left;
  private final JoinedSide right;
  private final ExactSums sums;

  private @Nullable Tie best;
  private @Nullable Tie worst;

  SeparatorWorker(
      Problem problem, OrderSpace space, SummarySpec spec, Side.Pair sides, CountLoops loops) {
    this.space = space;
    this.spec = spec;
    this.loops = loops;

    shape = Shape.of(problem, space);
    freeJobs = space.freeJobs();
    times = sides.left().times();
    int ceiling = (int) problem.ceiling();
    left = new JoinedSide(sides.left(), shape.separator(), ceiling, loops);
    right = new JoinedSide(sides.right(), shape.separator(), ceiling, loops);
    sums = new ExactSums(spec.distribution() ? ceiling : 0);
  }

  /**
   * Takes all separators for each left set. Those are ranked as the numbers that their bits are.
   */
  ShardResult scanLeftSets(Shard shard, Budget budget) {
    RankRange range = shard.range();
    BigInteger separators = Permutations.arrangements(shape.free(), shape.separator());
    Separator[][] groups = groupByLeftFloors(BigInteger.ZERO, separators.intValueExact());
    clear();
    long leftSet =
        Permutations.unrankSubset(shape.free(), shape.left(), range.from().longValueExact());
    long done = 0;
    do {
      for (Separator[] group : groups) {
        scanGroup((int) leftSet, group);
      }
      leftSet = Permutations.nextSubset(leftSet);
    } while (++done < range.clampedSize() && !budget.spent());
    BigInteger ordersPerSet =
        Permutations.factorial(shape.left())
            .multiply(Permutations.factorial(shape.free() - shape.left()));
    return new ShardResult(
        range.first(done), summary(ordersPerSet.multiply(BigInteger.valueOf(done))));
  }

  /** Takes all left sets for each batch of separators. */
  ShardResult scanSeparators(Shard shard, int batchSize, Budget budget) {
    RankRange range = shard.range();
    Summary summary = null;
    long wanted = range.clampedSize();
    long done = 0;
    do {
      BigInteger from = range.first(done).to();
      int count =
          (int)
              Math.min(
                  wanted - done, batchSize - from.mod(BigInteger.valueOf(batchSize)).intValue());
      Summary batch = scanBatch(from, count, budget);
      if (batch == null) {
        break;
      }
      summary = summary == null ? batch : summary.merge(batch, spec);
      done += count;
    } while (done < wanted && !budget.spent());
    return new ShardResult(range.first(done), summary);
  }

  /** Returns null if the run ends first. */
  private @Nullable Summary scanBatch(BigInteger from, int count, Budget budget) {
    clear();
    Separator[][] groups = groupByLeftFloors(from, count);
    int taken =
        Arrays.stream(groups)
            .flatMap(Arrays::stream)
            .mapToInt(Separator::set)
            .reduce(-1, (a, b) -> a & b);
    for (long leftSet = (1L << shape.left()) - 1;
        leftSet < 1L << shape.free();
        leftSet = Permutations.nextSubset(leftSet)) {
      // With many machines, most sets hold a job that every separator of the batch has taken.
      if ((leftSet & taken) != 0) {
        continue;
      }
      if (budget.expired()) {
        return null;
      }
      for (Separator[] group : groups) {
        scanGroup((int) leftSet, group);
      }
    }
    return summary(
        Permutations.factorial(shape.left() + shape.right()).multiply(BigInteger.valueOf(count)));
  }

  private void clear() {
    best = null;
    worst = null;
    sums.clear();
  }

  private Summary summary(BigInteger orders) {
    return new Summary(
        0, orders, requireNonNull(best), requireNonNull(worst), List.of(), sums.histogram());
  }

  private Separator[][] groupByLeftFloors(BigInteger from, int count) {
    int[] indexes = IntStream.range(0, shape.free()).toArray();
    Map<int[], List<Separator>> groups = new TreeMap<>(Arrays::compare);
    for (int offset = 0; offset < count; offset++) {
      Separator separator =
          Separator.of(
              Permutations.unrank(indexes, shape.separator(), from.add(BigInteger.valueOf(offset))),
              times);
      groups.computeIfAbsent(separator.leftFloors(), unused -> new ArrayList<>()).add(separator);
    }
    return groups.values().stream()
        .map(group -> group.toArray(Separator[]::new))
        .toArray(Separator[][]::new);
  }

  private void scanGroup(int leftSet, Separator[] group) {
    int others = (1 << shape.free()) - 1 - leftSet;
    int summed = 0;
    for (Separator separator : group) {
      if ((separator.set() & leftSet) != 0) {
        continue;
      }
      if (summed == 0) {
        left.join(leftSet, separator.leftFloors());
      }
      right.join(others ^ separator.set(), separator.rightFloors());
      keepExtremes(separator);
      summed++;
      if (spec.distribution()) {
        right.count();
        if (!hasRoomFor(summed + 1)) {
          convolve(summed);
          summed = 0;
        }
      }
    }
    if (spec.distribution() && summed > 0) {
      convolve(summed);
    }
  }

  /** Whether the counts of this many right sides are sure to stay exact. */
  private boolean hasRoomFor(int rightSides) {
    long rightOrders = rightSides * Permutations.smallFactorial(shape.right());
    return rightOrders <= Integer.MAX_VALUE
        && ExactSums.fits(rightOrders * Permutations.smallFactorial(shape.left()));
  }

  private void convolve(int rightSides) {
    left.count();
    sums.addConvolution(
        left.bins,
        right.bins,
        rightSides
            * Permutations.smallFactorial(shape.left())
            * Permutations.smallFactorial(shape.right()),
        loops);
    left.bins.clear();
    right.bins.clear();
  }

  private void keepExtremes(Separator separator) {
    if (best == null || left.extreme(true) + right.extreme(true) <= best.value()) {
      Tie found = writeOrder(true, separator);
      best = best == null ? found : Tie.least(best, found, Arrays::compare);
    }
    if (worst == null || left.extreme(false) + right.extreme(false) >= worst.value()) {
      Tie found = writeOrder(false, separator);
      worst = worst == null ? found : Tie.greatest(worst, found);
    }
  }

  private Tie writeOrder(boolean least, Separator separator) {
    int[] order = space.firstOrder().clone();
    int separatorStart = space.from() + shape.left();
    for (int position = 0; position < shape.separator(); position++) {
      order[separatorStart + position] = freeJobs[separator.jobs()[position]];
    }
    long count =
        left.writeOrder(least, freeJobs, order, space.from())
            * right.writeOrder(least, freeJobs, order, separatorStart + shape.separator());
    return new Tie(left.extreme(least) + right.extreme(least), BigInteger.valueOf(count), order);
  }
}
