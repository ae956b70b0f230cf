package io.flowshop.support;

import com.google.gson.Gson;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.search.Histogram;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import io.flowshop.search.RankRange;
import io.flowshop.search.Summary;
import io.flowshop.search.SummarySpec;
import io.flowshop.search.Tie;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The searches as their definitions read: one order after another, each evaluated in full. */
public final class Plain {
  private Plain() {}

  public static List<int[]> orders(OrderSpace space, RankRange range) {
    List<int[]> orders = new ArrayList<>();
    int[] order = space.unrank(range.from());
    for (long left = range.clampedSize(); left > 0; left--) {
      orders.add(order.clone());
      Permutations.next(order, space.from(), space.to());
    }
    return orders;
  }

  public static long optimum(Instance instance, LineModel model) {
    OrderSpace space = OrderSpace.all(instance);
    return orders(space, RankRange.below(space.size())).stream()
        .mapToLong(order -> model.completionTime(instance, order))
        .min()
        .orElseThrow();
  }

  public static Summary search(
      Instance instance,
      LineModel model,
      OrderSpace space,
      int algorithm,
      SummarySpec spec,
      RankRange range) {
    TreeMap<Long, List<int[]>> byCriterion =
        orders(space, range).stream()
            .collect(
                Collectors.groupingBy(
                    order -> criterion(instance, space, algorithm, order),
                    TreeMap::new,
                    Collectors.toList()));
    return summary(
        byCriterion.firstKey(),
        byCriterion.firstEntry().getValue().stream()
            .map(order -> new ValuedOrder(model.completionTime(instance, order), order))
            .toList(),
        spec);
  }

  public static Summary summary(long criterion, List<ValuedOrder> orders, SummarySpec spec) {
    List<ValuedOrder> kept = orders.stream().sorted().toList();
    TreeMap<Long, List<ValuedOrder>> byTime =
        kept.stream()
            .collect(Collectors.groupingBy(ValuedOrder::value, TreeMap::new, Collectors.toList()));
    Histogram histogram =
        Histogram.of(
            byTime.keySet().stream().mapToLong(Long::longValue).toArray(),
            byTime.values().stream()
                .map(tied -> BigInteger.valueOf(tied.size()))
                .toArray(BigInteger[]::new));
    return new Summary(
        criterion,
        BigInteger.valueOf(kept.size()),
        extreme(byTime.firstEntry().getValue()),
        extreme(byTime.lastEntry().getValue()),
        kept.stream().limit(spec.top()).toList(),
        spec.distribution() ? histogram : Histogram.EMPTY);
  }

  /** Records that hold arrays do not compare by content, but their JSON does. */
  public static String show(Object value) {
    return new Gson().toJson(value);
  }

  private static Tie extreme(List<ValuedOrder> tied) {
    return new Tie(tied.get(0).value(), BigInteger.valueOf(tied.size()), tied.get(0).order());
  }

  private static long criterion(Instance instance, OrderSpace space, int algorithm, int[] order) {
    int last = instance.machines() - 1;
    if (algorithm == 3) {
      long[] waiting = waiting(instance, order);
      return waiting[last] - waiting[last - 1];
    }
    long greatest = 0;
    long difference = 0;
    for (int position = space.from(); algorithm == 4 && position < space.to(); position++) {
      difference += instance.ticks(order[position], 0);
      greatest = Math.max(greatest, difference);
      difference -= instance.ticks(order[position], last);
    }
    return greatest;
  }

  /** The paper's recurrence (30-33), which does not go through a makespan. */
  private static long[] waiting(Instance instance, int[] order) {
    long[] waiting = new long[instance.machines()];
    long[] work = new long[instance.machines()];
    for (int job : order) {
      work[0] += instance.ticks(job, 0);
      for (int machine = 1; machine < work.length; machine++) {
        waiting[machine] =
            Math.max(waiting[machine], waiting[machine - 1] + work[machine - 1] - work[machine]);
        work[machine] += instance.ticks(job, machine);
      }
    }
    return waiting;
  }
}
