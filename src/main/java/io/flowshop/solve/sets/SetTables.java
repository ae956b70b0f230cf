package io.flowshop.solve.sets;

import io.flowshop.problem.Problem;
import io.flowshop.work.Budget;
import java.util.Optional;

/** Picks the table that suits a problem, and forecasts what it takes. */
public final class SetTables {
  /** The time to try one job after one set, for each entry of a state and for four more. */
  private static final double ENTRY_SECONDS = 3e-9;

  /** {@link LeastFronts} goes through the sets about so many times. */
  private static final int FRONT_SWEEPS = 6;

  private SetTables() {}

  /** The least memory that the table needs; infinite if the problem has none. */
  public static double bytes(Problem problem) {
    double sets =
        JobSets.fit(problem) ? (double) new JobSets(problem).count() : Double.POSITIVE_INFINITY;
    if (LeastBacks.suits(problem)) {
      double entries = sets * LeastBacks.entriesPerSet(problem);
      return entries < Integer.MAX_VALUE ? Character.BYTES * entries : Double.POSITIVE_INFINITY;
    }
    double entries = sets * (problem.line().stateSize() + 3);
    return LeastFronts.suits(problem) && entries < Integer.MAX_VALUE
        ? Integer.BYTES * entries
        : Double.POSITIVE_INFINITY;
  }

  /** A forecast of the time to build a table that there is. */
  public static double seconds(Problem problem) {
    JobSets sets = new JobSets(problem);
    int entries = problem.line().stateSize();
    double sweeps =
        LeastBacks.suits(problem)
            ? 0.5 + 0.5 * LeastBacks.entriesPerSet(problem) / entries
            : FRONT_SWEEPS;
    return ENTRY_SECONDS * (entries + 4) * sweeps * (double) sets.count() * sets.kinds() / 2;
  }

  /**
   * The table, unless it needs more memory or the run ends first. Its bounds need not pass the
   * limit, and some order must have that value, or none below it be wanted.
   */
  public static Optional<SetTable> build(
      Problem problem, long limit, long mostBytes, Budget budget) {
    double spareBytes = mostBytes - bytes(problem);
    if (spareBytes < 0) {
      return Optional.empty();
    }
    if (LeastBacks.suits(problem)) {
      LeastBacks backs = new LeastBacks(problem);
      if (!backs.fill(budget)) {
        return Optional.empty();
      }
      if (!LeastRises.suits(problem) || LeastRises.bytes(problem) > spareBytes) {
        return Optional.of(backs);
      }
      LeastRises rises = new LeastRises(problem);
      return rises.fill(budget)
          ? Optional.of(() -> greater(rises.open(), backs.open(), limit))
          : Optional.empty();
    }
    LeastFronts fronts = new LeastFronts(problem, limit);
    if (!fronts.fill(budget)) {
      return Optional.empty();
    }
    DelayCosts costs = new DelayCosts(problem, fronts, (long) spareBytes);
    return costs.fill(budget) ? Optional.of(costs) : Optional.empty();
  }

  /** The second bound is spared where the first reaches the limit. */
  private static SetBound greater(SetBound one, SetBound other, long limit) {
    return new SetBound() {
      @Override
      public void select(long set) {
        one.select(set);
        other.select(set);
      }

      @Override
      public long of(long[] state, int[] order, int length) {
        long bound = one.of(state, order, length);
        return bound >= limit ? bound : Math.max(bound, other.of(state, order, length));
      }
    };
  }
}
