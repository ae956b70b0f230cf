package io.flowshop.line;

/**
 * How a synchronous line fails. A <em>hazard</em> is minus the logarithm of a probability of
 * success, so the hazards in a cycle add up.
 *
 * @param perCycle the hazard of every cycle
 * @param perOperation by machine, that of each operation which takes any time
 * @param perTick by machine, that of each tick of work
 * @param repair the ticks before a failed cycle is repeated
 */
public record Reliability(double perCycle, double[] perOperation, double[] perTick, double repair) {
  public static Reliability perfect(int machines) {
    return new Reliability(0, new double[machines], new double[machines], 0);
  }

  /** The hazard of an operation of this length. */
  public double hazard(int machine, long time) {
    return time == 0 ? 0 : perOperation[machine] + time * perTick[machine];
  }

  /** The mean time to get through a cycle whose operations have these hazards in all. */
  public double expectedTime(double length, double hazard) {
    // StrictMath gives every executor the same digits.
    return length + (length + repair) * StrictMath.expm1(perCycle + hazard);
  }
}
