package io.flowshop.solve.heuristic;

import java.util.Arrays;

/**
 * What steers a {@link BidirectionalBeam}: how much a delay on each machine will cost in the end.
 *
 * <p>The critical path of a finished order leaves the front on some machine, crosses the jobs that
 * are still free, and enters the back on that machine or a later one. The length of each such
 * crossing is estimated, and the longer it is, the likelier it is to be critical. A machine's
 * weight at an end is the chance that the path passes that end there.
 *
 * <p>Arrays are by end (front, back), and then by machine, counted from that end.
 */
final class PathWeights {
  /** The weight of a certainty. */
  static final int ONE = 1 << 13;

  /** The standard deviation of an operation's time, as a share of the mean. */
  private static final double DEVIATION = 0.57;

  /**
   * The estimate's constants, fitted to Taillard's and the VRF instances.
   *
   * @param doubt the uncertainty of a crossing of one free job, in deviations
   * @param doubtPower the power of the number of free jobs by which that grows
   * @param descent what each step to the next machine adds to a crossing, in mean operations
   * @param choice what a crossing gains, in deviations, by choosing where it takes those steps
   * @param busiest how far a crossing's work leans from its machines' mean to the greatest
   * @param straight how much likelier a crossing is if it stays on one machine
   * @param even the share of the weight that all machines get alike
   * @param crossed how far the credit for placed work leans to the machines that the path crosses
   * @param boundPower the power of the number of free jobs by which the bound's weight falls
   * @param unevenness the credit for placing a job, per standard deviation of its own times
   */
  record Fit(
      double doubt,
      double doubtPower,
      double descent,
      double choice,
      double busiest,
      double straight,
      double even,
      double crossed,
      double boundPower,
      double unevenness) {
    static final Fit BUFFERED = new Fit(0.8, 0.48, 1.48, 0.33, 0.2, 4, 0.02, 0.35, 0.56, 0);
    static final Fit BLOCKING = new Fit(3.6, 0.46, 0.57, 0.2, 0.05, 4.3, 0.27, 0.55, 0.74, 0.32);
  }

  /** What it costs that a machine is done one tick later. */
  final int[][] delay;

  /** What it is worth that one tick more of a machine's work is placed. */
  final int[][] work;

  /** What one tick more of the one-machine bound costs. */
  long bound;

  private final Fit fit;
  private final double boundWeight;
  private final int machines;

  /** By first and last machine: a crossing's length, and then its odds. */
  private final double[][] crossings;

  /** The one-machine bound has {@code boundWeight} when one job is free. */
  PathWeights(Fit fit, double boundWeight, int machines) {
    this.boundWeight = boundWeight;
    this.fit = fit;
    this.machines = machines;
    delay = new int[2][machines];
    work = new int[2][machines];
    crossings = new double[machines][machines];
  }

  /** What placing a job is worth, whatever its work. Uneven jobs are hard to fit in late. */
  int credit(int[] times) {
    double mean = Arrays.stream(times).average().orElseThrow();
    double squares = 0;
    for (int time : times) {
      squares += (time - mean) * (time - mean);
    }
    return (int) (ONE * fit.unevenness() * Math.sqrt(squares / machines));
  }

  /** Sets the weights for nodes like this one, which has so much free work on each machine. */
  void update(int[] front, int[] back, int[] freeWork, int freeJobs) {
    double mean = (1 + Arrays.stream(freeWork).average().orElseThrow()) / freeJobs;
    double longest = estimateCrossings(front, back, freeWork, freeJobs, mean);
    double doubt = fit.doubt() * DEVIATION * mean * StrictMath.pow(freeJobs, fit.doubtPower());
    double[][] passes = new double[2][machines];
    // A crossing shares its odds evenly between its machines. This has the steps of the sum.
    double[] crossedSteps = new double[machines + 1];
    double total = 0;
    for (int first = 0; first < machines; first++) {
      for (int last = first; last < machines; last++) {
        double odds =
            decay((longest - crossings[first][last]) / doubt)
                * (first == last ? fit.straight() : 1);
        total += odds;
        passes[0][first] += odds;
        passes[1][last] += odds;
        crossedSteps[first] += odds / (last - first + 1);
        crossedSteps[last + 1] -= odds / (last - first + 1);
      }
    }
    double crossed = 0;
    for (int machine = 0; machine < machines; machine++) {
      crossed += crossedSteps[machine] / total;
      for (int end = 0; end < 2; end++) {
        int step = end == 0 ? machine : machines - 1 - machine;
        double chance = blend(passes[end][machine] / total, 1.0 / machines, fit.even());
        delay[end][step] = (int) Math.round(ONE * chance);
        work[end][step] = (int) Math.round(ONE * blend(chance, crossed, fit.crossed()));
      }
    }
    bound = (long) (ONE * boundWeight * StrictMath.pow(freeJobs, -fit.boundPower()));
  }

  /** Returns the longest. */
  private double estimateCrossings(
      int[] front, int[] back, int[] freeWork, int freeJobs, double mean) {
    double longest = 0;
    for (int first = 0; first < machines; first++) {
      double sum = 0;
      int most = 0;
      for (int last = first; last < machines; last++) {
        int descents = last - first;
        sum += freeWork[last];
        most = Math.max(most, freeWork[last]);
        double length =
            front[first]
                + back[machines - 1 - last]
                + blend(sum / (descents + 1), most, fit.busiest())
                + mean * fit.descent() * descents
                + mean * fit.choice() * DEVIATION * Math.sqrt((double) descents * freeJobs);
        crossings[first][last] = length;
        longest = length > longest ? length : longest;
      }
    }
    return longest;
  }

  private static double blend(double one, double other, double share) {
    return one + share * (other - one);
  }

  /** About e^-x, as (1 - x/32)^32: quick, and the same on every machine. */
  private static double decay(double x) {
    double power = x < 32 ? 1 - x / 32 : 0;
    for (int squaring = 0; squaring < 5; squaring++) {
      power *= power;
    }
    return power;
  }
}
