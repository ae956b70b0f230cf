package io.flowshop.extremes;

import io.flowshop.problem.Problem;
import io.flowshop.search.Packed;
import io.flowshop.search.Permutations;
import org.jspecify.annotations.Nullable;

/**
 * For each set of jobs that can fill a quarter of the order, all its {@link Arrangements}. Each is
 * made when it is first needed. Threads share them, and two that race make the same one.
 */
final class Quarter {
  final Stretch stretch;

  /** By set, as bits among the free jobs. */
  private final @Nullable Arrangements[] tables;

  /** By set: its least score plus 1, or 0 until that is known. */
  private final short[] leastScores;

  Quarter(Stretch stretch) {
    this.stretch = stretch;
    tables = new Arrangements[1 << stretch.problem().freeJobs()];
    leastScores = new short[tables.length];
  }

  /** The memory of a quarter with so many jobs, once all its tables are made. */
  static double bytes(Problem problem, int jobs) {
    double lanes =
        Math.ceil((double) Permutations.smallFactorial(jobs) / Arrangements.LANES)
            * Arrangements.LANES;
    double perSet = 64 + lanes * (Short.BYTES * (problem.machines() + 1) + Long.BYTES);
    return perSet * Permutations.subsets(problem.freeJobs(), jobs)
        + 8.0 * (1L << problem.freeJobs());
  }

  int leastScore(int set) {
    int known = leastScores[set];
    return known > 0 ? known - 1 : arrangements(set).leastScore();
  }

  Arrangements arrangements(int set) {
    Arrangements table = tables[set];
    if (table == null) {
      Arrangements.Builder builder = new Arrangements.Builder(stretch);
      arrange(set, 0, builder);
      table = builder.take();
      tables[set] = table;
      leastScores[set] = (short) (table.leastScore() + 1);
    }
    return table;
  }

  private static void arrange(int unplaced, long order, Arrangements.Builder builder) {
    if (unplaced == 0) {
      builder.add(order);
    }
    for (int rest = unplaced; rest != 0; rest &= rest - 1) {
      arrange(
          unplaced ^ Integer.lowestOneBit(rest),
          Packed.join(order, Integer.numberOfTrailingZeros(rest), 1),
          builder);
    }
  }
}
