package io.flowshop.problem;

import io.flowshop.line.BufferedLine;
import io.flowshop.line.HybridLine;
import io.flowshop.line.Joinable;
import io.flowshop.line.Line;
import io.flowshop.line.LineRule;
import io.flowshop.line.Relaxable;
import io.flowshop.line.Shop;
import io.flowshop.line.Structure;
import io.flowshop.model.Objective;
import io.flowshop.objective.CappedCost;
import io.flowshop.objective.Cost;
import io.flowshop.objective.Needs;
import io.flowshop.objective.NegatedCost;
import io.flowshop.util.Fraction;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is asked, in whole numbers and without names: all that an executor needs.
 *
 * @param first the jobs that open every order
 * @param last the jobs that close it
 * @param tick what a time of 1 is in the input's unit
 * @param step what a value of 1 is in the objective's unit
 * @param ceiling no order has a greater value
 * @param cap under a second objective, the limit on the first
 * @param isNegated whether values count down from the ceiling, so that the worst order is best
 */
public record Problem(
    Shop shop,
    LineRule rule,
    Objective objective,
    int[] first,
    int[] last,
    Fraction tick,
    Fraction step,
    long ceiling,
    @Nullable Cap cap,
    boolean isNegated) {
  /** A first objective, and the most that it may be, in its own steps. */
  public record Cap(Objective objective, long limit) {}

  public int jobs() {
    return shop.jobs();
  }

  public int machines() {
    return shop.machines();
  }

  public Line line() {
    return rule.line(shop);
  }

  /** A new one, for one thread. */
  public Cost cost() {
    Line line = line();
    Cost cost = objective.cost(line);
    if (cap != null) {
      return new CappedCost(cost, cap.objective().cost(line), cap.limit());
    }
    return isNegated ? new NegatedCost(cost) : cost;
  }

  /** Whether the value is the makespan, which alone the lines' fast paths work out. */
  public boolean isMakespan() {
    return objective == Objective.MAKESPAN && cap == null && !isNegated;
  }

  /** The shape of the value, if special methods know it. */
  public Structure structure() {
    return isMakespan() ? line().structure() : Structure.NONE;
  }

  /** Whether the value can be {@linkplain Joinable joined} from the two ends of an order. */
  public boolean isJoinable() {
    return isMakespan() && line() instanceof Joinable && !shop.hasReleases();
  }

  public boolean hasCycles() {
    return line().hasCycles();
  }

  public boolean hasFixedEnds() {
    return first.length + last.length > 0;
  }

  /** How many jobs are not fixed at an end. */
  public int freeJobs() {
    return jobs() - first.length - last.length;
  }

  /** No order has a smaller value. It is far from tight, but costs nothing. */
  public long trivialBound() {
    return isMakespan() && line() instanceof Relaxable
        ? IntStream.range(0, machines()).mapToLong(shop::work).max().orElseThrow()
        : 0;
  }

  /**
   * A relaxation, which bounds this problem: the same without its cap, or the makespan with
   * unlimited buffers and bare times.
   */
  public Optional<Problem> relaxation() {
    if (cap != null) {
      return Optional.of(withCap(null));
    }
    if (!isMakespan() || !(line() instanceof Relaxable) || structure() == Structure.CRITICAL_PATH) {
      return Optional.empty();
    }
    Shop bare = Shop.of(shop.times());
    return Optional.of(with(bare, BufferedLine::of, null));
  }

  public Problem withCap(@Nullable Cap value) {
    return with(shop, rule, value);
  }

  /** The problem whose best order is this one's worst. It must have no cap. */
  public Problem negated() {
    return new Problem(shop, rule, objective, first, last, tick, step, ceiling, null, !isNegated);
  }

  public Problem pinned(int[] opening, int[] closing) {
    return new Problem(
        shop, rule, objective, opening, closing, tick, step, ceiling, cap, isNegated);
  }

  private Problem with(Shop other, LineRule line, @Nullable Cap limit) {
    long most = objective.cost(line.line(other)).ceiling() + (limit == null ? 0 : 1);
    return new Problem(other, line, objective, first, last, tick, step, most, limit, isNegated);
  }

  /** For each job, the first job that can take its place in any order. */
  public int[] kinds() {
    if (objective.needs() != Needs.SETUPS
        || cap != null
        || shop.hasSkips()
        || line() instanceof HybridLine) {
      return shop.kinds();
    }
    Map<Integer, Integer> firsts = new HashMap<>();
    return IntStream.range(0, jobs())
        .map(job -> firsts.computeIfAbsent(shop.setupTable().groups()[job], unused -> job))
        .toArray();
  }

  /** Converts ticks to the input's unit. */
  public BigDecimal toTime(long ticks) {
    return tick.times(ticks).decimal();
  }

  /** Converts steps to the objective's unit. */
  public BigDecimal toValue(long steps) {
    return step.times(isNegated ? ceiling - steps : steps).decimal();
  }

  /** The fixed ends, with the other jobs between them as the file lists them. */
  public int[] listedOrder() {
    return withEnds(IntStream.range(0, jobs()).toArray());
  }

  /** The fixed ends, with the other jobs between them in the given sequence. */
  public int[] withEnds(int[] sequence) {
    BitSet fixed = new BitSet();
    IntStream.concat(Arrays.stream(first), Arrays.stream(last)).forEach(fixed::set);
    return Stream.of(
            Arrays.stream(first),
            Arrays.stream(sequence).filter(job -> !fixed.get(job)),
            Arrays.stream(last))
        .flatMapToInt(part -> part)
        .toArray();
  }

  /**
   * For each free job, the last free one before it that is identical to it; N where there is none.
   */
  public int[] twins() {
    int[] kinds = kinds();
    int[] twins = new int[jobs()];
    int[] latest = new int[jobs()];
    Arrays.fill(twins, jobs());
    Arrays.fill(latest, jobs());
    int[] order = listedOrder();
    for (int job : Arrays.copyOfRange(order, first.length, jobs() - last.length)) {
      twins[job] = latest[kinds[job]];
      latest[kinds[job]] = job;
    }
    return twins;
  }

  /** An order with its value, by the plain reference. */
  public ValuedOrder valued(int[] order) {
    return new ValuedOrder(cost().value(order), order.clone());
  }

  /** Whether an order holds each job once, and has the fixed ends. */
  public boolean allows(int[] order) {
    return Arrays.equals(
            Arrays.stream(order).sorted().toArray(), IntStream.range(0, jobs()).toArray())
        && Arrays.equals(order, withEnds(order));
  }
}
