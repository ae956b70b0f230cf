package io.flowshop.analysis;

import io.flowshop.line.Shop;
import java.math.BigInteger;

/** How often each machine could run its batch within one makespan. Equations (47) to (51). */
public final class Rounds {
  private Rounds() {}

  /** R_i for each machine, from the order's first job and its machine totals T_Mi. */
  public static double[] of(Shop shop, int firstJob, long[] totals) {
    double[] rounds = new double[totals.length];
    fill(shop, firstJob, totals, rounds);
    return rounds;
  }

  /** The slot bound of section IV: the empty cycles left to a machine, indexed from 0. */
  public static int freeSlots(int machines, int machine) {
    return Math.max(0, machines - 2 * machine - 1);
  }

  /** Writes the rounds, and returns their sum. A machine with no total has one round. */
  static double fill(Shop shop, int firstJob, long[] totals, double[] rounds) {
    double available = totals[totals.length - 1];
    double sum = 0;
    for (int machine = 0; machine < totals.length; machine++) {
      rounds[machine] = totals[machine] == 0 ? 1 : Math.max(1, available / totals[machine]);
      available -= rounds[machine] * shop.times()[firstJob][machine];
      sum += rounds[machine];
    }
    return sum;
  }

  /** The sum of the rounds, exactly: a numerator and a positive denominator. */
  static BigInteger[] exactSum(Shop shop, int firstJob, long[] totals) {
    BigInteger available = BigInteger.valueOf(totals[totals.length - 1]);
    BigInteger sum = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (int machine = 0; machine < totals.length; machine++) {
      BigInteger total = BigInteger.valueOf(Math.max(1, totals[machine]));
      denominator = denominator.multiply(total);
      BigInteger rounds = totals[machine] == 0 ? denominator : available.max(denominator);
      available =
          available
              .multiply(total)
              .subtract(rounds.multiply(BigInteger.valueOf(shop.times()[firstJob][machine])));
      sum = sum.multiply(total).add(rounds);
    }
    return new BigInteger[] {sum, denominator};
  }
}
