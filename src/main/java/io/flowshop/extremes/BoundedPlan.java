package io.flowshop.extremes;

import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.search.Histogram;
import io.flowshop.search.RangePlan;
import io.flowshop.search.RankRange;
import io.flowshop.search.ShardResult;
import io.flowshop.search.Summary;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.Tie;
import java.math.BigInteger;
import java.util.List;

/**
 * A search for one extreme, which looks only at the orders that reach a limit. A shard that finds
 * none answers with an order that was known before, and counts it zero times.
 */
public abstract class BoundedPlan implements RangePlan {

  final Problem problem;
  final Tie known;

  BoundedPlan(Problem problem, ValuedOrder known) {
    this.problem = problem;
    this.known = new Tie(known.value(), BigInteger.ZERO, known.order());
  }

  @Override
  public SummarySpec spec() {
    return SummarySpec.of(0, false);
  }

  final ShardResult answer(RankRange covered, Tie best, Tie worst, List<ValuedOrder> top) {
    BigInteger orders = covered.size().multiply(ordersPerRank());
    return new ShardResult(covered, new Summary(0, orders, best, worst, top, Histogram.EMPTY));
  }

  final ShardResult giveUp(RankRange range) {
    return new ShardResult(
        range,
        new Summary(Summary.GAVE_UP, BigInteger.ZERO, known, known, List.of(), Histogram.EMPTY));
  }
}
