package io.flowshop.benchmark;

import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.objective.Cost;
import io.flowshop.search.Permutations;
import io.flowshop.search.RankRange;
import io.flowshop.search.Shard;
import io.flowshop.search.ShardResult;
import io.flowshop.search.enumerate.Enumeration;
import io.flowshop.work.Budget;
import io.flowshop.work.Plan;
import java.math.BigInteger;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Orders per second on one thread, for the enumerator and for the plain loop it is held against.
 */
@State(Scope.Thread)
public class KernelBenchmark {
  private static final int PLAIN_ORDERS = 100_000;

  /** A {@link KernelCase}, as its fields joined by spaces. */
  @Param("13 5 SYNCHRONOUS MAKESPAN 1 PLAIN false VECTOR")
  public String setting = "";

  private Enumeration plan;
  private Instance instance;
  private Cost cost;
  private long[] state;
  private int algorithm;
  private Plan.Worker<Shard, ShardResult> worker;
  private BigInteger next = BigInteger.ZERO;
  private int[] order;

  /** JMH reports this count per second. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.OPERATIONS)
  public static class Count {
    public long orders;

    @Setup(org.openjdk.jmh.annotations.Level.Iteration)
    public void clear() {
      orders = 0;
    }
  }

  @Setup
  public void prepare() {
    KernelCase chosen = KernelCase.parse(setting);
    plan = chosen.plan();
    instance = Instance.of("plain", plan.problem().shop().times());
    cost = plan.problem().cost();
    state = cost.firstState();
    algorithm = chosen.algorithm();
    worker = plan.open(chosen.kernel());
    order = plan.space().firstOrder().clone();
  }

  /** One shard of a tenth of a second or so; successive calls go round the whole space. */
  @Benchmark
  public ShardResult enumerator(Count count) {
    ShardResult result =
        worker.run(new Shard(new RankRange(next, plan.ranks())), Budget.of(0.1, () -> false));
    count.orders += result.covered().size().longValueExact();
    next = result.covered().to().mod(plan.ranks());
    return result;
  }

  /** Next permutation and full evaluation, job by job and without allocation. */
  @Benchmark
  public long plain(Count count) {
    long leastCriterion = Long.MAX_VALUE;
    long best = Long.MAX_VALUE;
    long worst = 0;
    for (int done = 0; done < PLAIN_ORDERS; done++) {
      long criterion = criterion();
      if (criterion < leastCriterion) {
        leastCriterion = criterion;
        best = Long.MAX_VALUE;
        worst = 0;
      }
      if (criterion == leastCriterion) {
        long time = cost.evaluate(order);
        best = Math.min(best, time);
        worst = Math.max(worst, time);
      }
      Permutations.next(order, 0, order.length);
    }
    count.orders += PLAIN_ORDERS;
    return best + worst;
  }

  private long criterion() {

    int last = instance.machines() - 1;
    if (algorithm == 3) {
      long[] done = LineModel.BUFFERED.machineTotals(instance, order);
      return done[last] - done[last - 1];
    }
    long greatest = 0;
    long difference = 0;
    for (int position = 0; algorithm == 4 && position < order.length; position++) {
      difference += instance.ticks(order[position], 0);
      greatest = Math.max(greatest, difference);
      difference -= instance.ticks(order[position], last);
    }
    return greatest;
  }
}
