package io.flowshop.search;

import io.flowshop.problem.ValuedOrder;
import java.math.BigInteger;
import java.util.List;
import java.util.TreeSet;

/**
 * All that is kept of a set of orders that is not empty. Values are in the objective's steps.
 *
 * @param criterion the least criterion of Algorithm 3 or 4; zero in the other searches
 * @param kept how many orders have that criterion; the other fields describe these orders alone
 */
public record Summary(
    long criterion,
    BigInteger kept,
    Tie best,
    Tie worst,
    List<ValuedOrder> top,
    Histogram histogram) {

  /** The criterion of a shard whose work was too much. It outranks every other shard's answer. */
  public static final long GAVE_UP = Long.MIN_VALUE;

  /** The summary of this set and another. Associative and commutative. */
  public Summary merge(Summary other, SummarySpec spec) {
    if (criterion != other.criterion) {
      return criterion < other.criterion ? this : other;
    }
    Histogram both = histogram.plus(other.histogram);
    spec.checkDistinctValues(both.size());
    // A sample may draw an order twice; the sorted set lists it once.
    TreeSet<ValuedOrder> leading = new TreeSet<>(top);
    leading.addAll(other.top);

    return new Summary(
        criterion,
        kept.add(other.kept),
        Tie.least(best, other.best, spec::compareTied),
        Tie.greatest(worst, other.worst),
        leading.stream().limit(spec.top()).toList(),
        both);
  }

  Summary withTop(List<ValuedOrder> orders) {
    return new Summary(criterion, kept, best, worst, orders, histogram);
  }
}
