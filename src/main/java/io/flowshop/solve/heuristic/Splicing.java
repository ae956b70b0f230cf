package io.flowshop.solve.heuristic;

import io.flowshop.objective.Cost;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import java.util.BitSet;

/**
 * Takes the best of two orders. Tasks that start from one incumbent mostly change different parts
 * of it, and without this only one of their gains would last.
 */
public final class Splicing {
  /** The driver does this, so it stops after evaluating about so many operations. */
  private static final long MOST_OPERATIONS = 40_000;

  private Splicing() {}

  /**
   * The better order, or the second if they tie, with each stretch of the other that improves it. A
   * stretch fits where both orders have the same jobs before it, and the same after it.
   */
  public static ValuedOrder of(Problem problem, ValuedOrder one, ValuedOrder another) {
    ValuedOrder best = another.value() <= one.value() ? another : one;
    int[] other = (another.value() <= one.value() ? one : another).order();
    long tries = MOST_OPERATIONS / ((long) other.length * problem.machines());
    Cost cost = problem.cost();
    BitSet unmatched = new BitSet();
    for (int from = 0, to = 1; to <= other.length && tries > 0; to++) {
      unmatched.flip(best.order()[to - 1]);
      unmatched.flip(other[to - 1]);
      if (!unmatched.isEmpty()) {
        continue;
      }
      if (to - from > 1 && to - from < other.length) {
        int[] spliced = best.order().clone();
        System.arraycopy(other, from, spliced, from, to - from);
        long value = cost.evaluate(spliced);
        best = value < best.value() ? new ValuedOrder(value, spliced) : best;
        tries--;
      }
      from = to;
    }
    return best;
  }
}
