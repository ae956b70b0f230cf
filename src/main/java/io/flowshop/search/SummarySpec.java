package io.flowshop.search;

import io.flowshop.model.InputException;
import io.flowshop.problem.Preference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What a search keeps besides the best and the worst order.
 *
 * @param top how many of the best orders to list
 * @param mostDistinctValues the size past which the histogram is refused, to bound memory
 * @param preference what chooses among the best orders before their job numbers do
 */
public record SummarySpec(
    int top, boolean distribution, int mostDistinctValues, @Nullable Preference preference) {
  public static SummarySpec of(int top, boolean distribution) {
    return new SummarySpec(top, distribution, Integer.MAX_VALUE, null);
  }

  /** Orders two of the best orders: the one to report comes first. */
  int compareTied(int[] a, int[] b) {
    int preferred = preference == null ? 0 : preference.against(a).applyAsInt(b);
    return preferred != 0 ? preferred : Arrays.compare(a, b);
  }

  void checkDistinctValues(int count) {
    if (count > mostDistinctValues) {
      throw new InputException(
          "The distribution has more than %,d different values. Round the times, or raise"
              + " flowshop.search.max-distinct-values.",
          mostDistinctValues);
    }
  }
}
