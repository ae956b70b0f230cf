package io.flowshop.analysis;

import io.flowshop.line.Line;
import io.flowshop.line.Shop;
import io.flowshop.problem.Preference;
import io.flowshop.problem.Problem;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.ToIntFunction;

/** The joint objective (46): of the quickest orders, the one with the greatest sum of rounds. */
public record ReusePreference(Problem problem) implements Preference {
  /** Sums closer than this are compared as fractions, so that ties are real ties. */
  private static final double TOO_CLOSE = 1e-7;

  @Override
  public ToIntFunction<int[]> against(int[] held) {
    Line line = problem.line();
    Shop shop = problem.shop();
    int heldFirst = held[0];
    long[] heldTotals = line.machineTotals(held);
    double[] rounds = new double[shop.machines()];
    double heldSum = Rounds.fill(shop, heldFirst, heldTotals, rounds);
    return order -> {
      long[] totals = line.machineTotals(order);
      if (order[0] == heldFirst && Arrays.equals(totals, heldTotals)) {
        return 0;
      }
      double difference = Rounds.fill(shop, order[0], totals, rounds) - heldSum;
      if (Math.abs(difference) > TOO_CLOSE * heldSum) {
        return (int) Math.signum(difference);
      }
      BigInteger[] mine = Rounds.exactSum(shop, order[0], totals);
      BigInteger[] theirs = Rounds.exactSum(shop, heldFirst, heldTotals);
      return mine[0].multiply(theirs[1]).compareTo(theirs[0].multiply(mine[1]));
    };
  }
}
