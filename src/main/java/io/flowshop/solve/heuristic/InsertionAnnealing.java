package io.flowshop.solve.heuristic;

import static io.flowshop.solve.heuristic.InsertionLoops.ALL_BITS;
import static io.flowshop.solve.heuristic.InsertionLoops.LANES;

import io.flowshop.line.BlockingLine;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.search.Permutations;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.solve.bound.CoarseTimes;
import io.flowshop.work.Budget;
import java.util.SplittableRandom;

/**
 * Annealing without rejections, for lines that suit a {@link BidirectionalBeam}. Each step
 * evaluates thousands of {@link Insertions}, and makes one of them, by its Boltzmann odds.
 */
public final class InsertionAnnealing implements LocalSearch {
  /** The temperatures, as shares of a typical operation. */
  private static final double HOT = 0.1;

  private static final double COLD = 0.027;

  /**
   * Evenly spread quantiles of Gumbel's distribution, in rising order. If each makespan gains one,
   * times the temperature, then the least is drawn by Boltzmann's odds.
   */
  private static final float[] GUMBEL = new float[1 << 10];

  private static final int STEPS_BETWEEN_POLLS = 16;

  static {
    for (int index = 0; index < GUMBEL.length; index++) {
      GUMBEL[index] = (float) StrictMath.log(-StrictMath.log(1 - (index + 0.5) / GUMBEL.length));
    }
  }

  private final Problem problem;
  private final Kernel kernel;

  /** Without buffers neighbours must fit, so runs of them move together. */
  private final int longestRun;

  /** The position of each lane's run. */
  private final int[] begins = new int[LANES];

  public InsertionAnnealing(Problem problem, Kernel kernel) {
    this.problem = problem;
    this.kernel = kernel;
    longestRun = problem.line() instanceof BlockingLine ? Insertions.LONGEST_RUN : 1;
  }

  @Override
  public Moved improve(
      int[] start, double heat, double finalHeat, long seed, long lowerBound, Budget budget) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] order = start.clone();
    ValuedOrder best = problem.valued(order);
    // A move adds at most the run's work. The times lose bits until there is room for two moves.
    long mostAdded = longestRun * problem.shop().longestJob();
    int shift = CoarseTimes.excessBits(best.value() + 2 * mostAdded, Short.SIZE - 1);
    Insertions insertions = new Insertions(problem, shift, kernel);
    int refused = ALL_BITS - (int) (mostAdded >> shift);
    double typicalTime = Math.scalb(problem.shop().typicalTime(), -shift);
    int least = ALL_BITS;
    do {
      double elapsed = budget.spent() ? 1 : budget.usedSeconds() / budget.seconds();
      double temperature =
          typicalTime * COLD * StrictMath.pow(HOT / COLD, heat + (finalHeat - heat) * elapsed);
      for (int step = 0; step < STEPS_BETWEEN_POLLS; step++) {
        int length = drawRuns(random);
        insertions.evaluate(order, begins, length);
        budget.charge(order.length * (40 + 1.8 * problem.machines() * (2 + length)));
        int makespan = move(insertions, order, length, (float) temperature, refused, random);
        if (makespan < least) {
          least = makespan;
          ValuedOrder met = problem.valued(order);
          best = met.value() < best.value() ? met : best;
        }
      }
    } while (best.value() > lowerBound && !budget.spent());
    return new Moved(best, order);
  }

  /** Spreads the lanes' runs over the order, and returns their length. */
  private int drawRuns(SplittableRandom random) {
    int length =
        1
            + Math.min(
                Integer.numberOfTrailingZeros(random.nextInt()),
                Math.min(longestRun, problem.freeJobs()) - 1);
    int places = problem.freeJobs() - length + 1;
    for (int lane = 0; lane < LANES; lane++) {
      begins[lane] = problem.first().length + (lane * places + random.nextInt(places)) / LANES;
    }
    return length;
  }

  /**
   * Makes one move whose makespan is below {@code refused}, if there is any. Returns that makespan.
   */
  private int move(
      Insertions insertions,
      int[] order,
      int length,
      float temperature,
      int refused,
      SplittableRandom random) {
    float winningDraw = Float.POSITIVE_INFINITY;
    int hopeless = refused;
    int begin = -1;
    int target = 0;
    int reached = ALL_BITS;
    for (int position = 0; position <= order.length; position++) {
      short[] makespans = insertions.makespans[position];
      for (int lane = 0; lane < LANES; lane++) {
        if (makespans[lane] < hopeless) {
          float draw =
              makespans[lane] + temperature * GUMBEL[random.nextInt() & (GUMBEL.length - 1)];
          if (draw < winningDraw) {
            winningDraw = draw;
            // From here on, even the luckiest draw cannot win.
            hopeless = Math.min(refused, 1 + (int) (draw - temperature * GUMBEL[0]));
            begin = begins[lane];
            target = position;
            reached = makespans[lane];
          }
        }
      }
    }
    if (begin >= 0) {
      // Three reversals exchange the run and the jobs that it passes.
      int low = Math.min(begin, target);
      int middle = target < begin ? begin : begin + length;
      int high = Math.max(begin + length, target);
      Permutations.reverse(order, low, middle);
      Permutations.reverse(order, middle, high);
      Permutations.reverse(order, low, high);
    }
    return reached;
  }
}
