package io.flowshop.search.enumerate;

import io.flowshop.line.Shop;
import io.flowshop.search.OrderRow;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.Tally;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;

/**
 * Covers a rank range in <em>blocks</em>, in which the last few free jobs take every arrangement. A
 * block is not walked in rank order. Each way to divide its jobs into a <em>head</em> and a
 * <em>tail</em> is a <em>tile</em>. The arrangements of one of the two fill the lanes of a table,
 * and each arrangement of the other meets all lanes at once.
 */
abstract class BlockEnumerator implements Plan.Worker<Shard, ShardResult> {
  /**
   * The jobs whose arrangements fill the lanes. 720 make whole vectors, and fit the L1 cache up to
   * about 20 machines.
   */
  static final int MOST_JOBS_IN_LANES = 6;

  static final int MOST_LANES = (int) Permutations.smallFactorial(MOST_JOBS_IN_LANES);

  final OrderSpace space;
  final Tally tally;
  final OrderRow row;
  final int largestBlock;

  /** The position of the block's first job. */
  int blockStart;

  private final boolean filters;
  private final int[] blockJobs;

  BlockEnumerator(Evaluated evaluated, OrderSpace space, SummarySpec spec, int largestBlock) {
    this.space = space;
    this.largestBlock = largestBlock;
    filters = evaluated.criterion() != null;
    tally = new Tally(spec, evaluated.problem());
    row = new OrderRow(space);
    blockJobs = new int[largestBlock];
  }

  /** Tallies the block of this many jobs that begins with the row's first order. */
  abstract void scanBlock(int size);

  @Override
  public final ShardResult run(Shard shard, Budget budget) {
    RankRange range = shard.range();
    tally.start(shard, filters ? Long.MAX_VALUE : 0);
    int[] order = space.unrank(range.from());
    long wanted = range.clampedSize();
    long done = 0;
    do {
      int size = blockSizeAt(order, wanted - done);
      blockStart = space.to() - size;
      System.arraycopy(order, blockStart, blockJobs, 0, size);
      System.arraycopy(order, 0, row.first, 0, order.length);
      scanBlock(size);
      done += Permutations.smallFactorial(size);
      Permutations.reverse(order, blockStart, space.to());
      Permutations.next(order, space.from(), space.to());
    } while (done < wanted && !tally.isCrowded() && !budget.spent());
    return new ShardResult(range.first(done), tally.summary());
  }

  /** The largest block that starts at this order, its jobs ascending, and ends within the range. */
  private int blockSizeAt(int[] order, long ordersLeft) {
    int size = Math.min(1, largestBlock);
    while (size < largestBlock
        && order[space.to() - size - 1] < order[space.to() - size]
        && Permutations.smallFactorial(size + 1) <= ordersLeft) {
      size++;
    }
    return size;
  }

  /** The first job in a set of the block's jobs. */
  final int jobOf(int set) {
    return blockJobs[Integer.numberOfTrailingZeros(set)];
  }

  /** Writes a set of the block's jobs into the row's first order, ascending from a position. */
  final void place(int set, int from) {
    int position = from;
    for (int rest = set; rest != 0; rest &= rest - 1) {
      row.first[position++] = jobOf(rest);
    }
  }

  final int jobAt(int position) {
    return position < 0 || position == row.first.length ? Shop.NO_JOB : row.first[position];
  }
}
