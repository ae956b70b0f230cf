package io.flowshop.search;

import io.flowshop.problem.Preference;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.search.kernel.LaneValues;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A summary in the making. It allocates only when an order enters the top list. */
public final class Tally {
  private final SummarySpec spec;
  private final ValueCounter counter;
  private final Leader best;
  private final Leader worst;
  private final TreeSet<ValuedOrder> top = new TreeSet<>();

  /** The last of a full top list, this one or the driver's, which an order must beat to enter. */
  private @Nullable ValuedOrder lastOfTop;

  private @Nullable ValuedOrder lastOfDriver;
  private int mostListed;
  private long criterion;
  private long kept;

  public Tally(SummarySpec spec, Problem problem) {
    this.spec = spec;
    counter = new ValueCounter(spec, problem.trivialBound(), problem.ceiling());
    best = new Leader(problem.jobs(), spec.preference());
    worst = new Leader(problem.jobs(), null);
  }

  /** Turns to a shard, with this criterion at first. */
  public void start(Shard newShard, long firstCriterion) {
    lastOfDriver = newShard.lastOfTop();
    mostListed = newShard.mostListed();
    restart(firstCriterion);
  }

  /** Whether the top list has grown as long as the shard may bring back. */
  public boolean isCrowded() {
    return top.size() >= mostListed;
  }

  /** Forgets every order: from now on, those with this criterion count. */
  public void restart(long newCriterion) {
    criterion = newCriterion;
    kept = 0;
    best.restart(Long.MAX_VALUE);
    worst.restart(Long.MIN_VALUE);
    top.clear();
    lastOfTop = lastOfDriver;
    counter.clear();
  }

  public long criterion() {
    return criterion;
  }

  /** Adds a whole row. Most rows hold no record, and cost two comparisons here. */
  public void addAll(OrderRow row, LaneValues values) {
    kept += values.size();
    if (values.least() <= best.value) {
      best.addAll(values.least(), row, values);
    }
    if (values.greatest() >= worst.value) {
      worst.addAll(values.greatest(), row, values);
    }
    if (spec.distribution()) {
      counter.addAll(values);
    }
    if (entersTop(values.least(), row.first)) {
      for (int lane = 0; lane < values.size(); lane++) {
        if (entersTop(values.value(lane), row.first)) {
          offerToTop(values.value(lane), row.orderAt(lane));
        }
      }
    }
  }

  /** Whether the orders that lie between {@link #low} and {@link #high} need only be counted. */
  public boolean hasLimits() {
    return kept > 0 && (spec.top() == 0 || lastOfTop != null);
  }

  public long low() {
    return lastOfTop == null ? best.value : Math.max(best.value, lastOfTop.value());
  }

  public long high() {
    return worst.value;
  }

  /** Counts orders that lie between the limits, where no distribution is asked for. */
  public void addSkipped(long orders) {
    kept += orders;
  }

  /** Prepares {@link #addHeld} for rows that are this one with a delay, if that would pay. */
  public boolean hold(LaneValues values) {
    return counter.hold(values);
  }

  /** Adds the held row, which has this size. It must lie between the limits from {@code low} on. */
  public void addHeld(long low, int size) {
    kept += size;
    counter.addHeld(low);
  }

  /** Whether any of these values is the best or the worst so far. */
  public boolean touches(LaneValues values) {
    return values.least() <= best.value || values.greatest() >= worst.value;
  }

  /** Adds one lane of a row, and writes its order out only if that can matter. */
  public void add(OrderRow row, int lane, long value) {
    if (value <= best.value || value >= worst.value || entersTop(value, row.first)) {
      add(row.orderAt(lane), value);
    } else {
      count(value);
    }
  }

  public void add(int[] order, long value) {
    count(value);
    if (value <= best.value) {
      best.add(value, order);
    }
    if (value >= worst.value) {
      worst.add(value, order);
    }
    offerToTop(value, order);
  }

  public Summary summary() {
    return new Summary(
        criterion,
        BigInteger.valueOf(kept),
        best.tie(),
        worst.tie(),
        List.copyOf(top),
        counter.histogram());
  }

  private void count(long value) {
    kept++;
    if (spec.distribution()) {
      counter.add(value, 1);
    }
  }

  private boolean entersTop(long value, int[] order) {
    ValuedOrder last = lastOfTop;
    if (last == null) {
      return spec.top() > 0;
    }
    return value < last.value()
        || (value == last.value() && Arrays.compare(order, last.order()) < 0);
  }

  private void offerToTop(long value, int[] order) {
    if (entersTop(value, order)) {
      top.add(new ValuedOrder(value, order.clone()));
      if (top.size() > spec.top()) {
        top.pollLast();
      }
      lastOfTop = top.size() == spec.top() ? top.last() : lastOfDriver;
    }
  }

  /** The best or the worst so far. It is given only values that equal or beat its own. */
  private static final class Leader {
    private final int[] order;
    private final @Nullable Preference preference;
    private ToIntFunction<int[]> preferred = other -> 0;
    private long value;
    private long count;

    Leader(int jobs, @Nullable Preference preference) {
      this.order = new int[jobs];
      this.preference = preference;
    }

    void restart(long newValue) {
      value = newValue;
      count = 0;
    }

    void addAll(long reached, OrderRow row, LaneValues values) {
      if (preference != null) {
        for (int lane = 0; lane < values.size(); lane++) {
          if (values.value(lane) == reached) {
            add(reached, row.orderAt(lane));
          }
        }
      } else if (reached != value || row.mayPrecede(order)) {
        add(reached, row.orderAt(values.indexOf(reached)));
        count += values.count(reached) - 1;
      } else {
        count += values.count(reached);
      }
    }

    void add(long reached, int[] candidate) {
      if (reached != value) {
        restart(reached);
      }
      int advantage = count++ == 0 ? 1 : preferred.applyAsInt(candidate);
      if (advantage > 0 || (advantage == 0 && Arrays.compare(candidate, order) < 0)) {
        System.arraycopy(candidate, 0, order, 0, order.length);
        if (preference != null) {
          preferred = preference.against(order);
        }
      }
    }

    Tie tie() {
      return new Tie(value, BigInteger.valueOf(count), order.clone());
    }
  }
}
