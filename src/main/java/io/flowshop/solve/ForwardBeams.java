package io.flowshop.solve;

import io.flowshop.objective.Estimates;
import io.flowshop.objective.Guide;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.solve.heuristic.Built;
import io.flowshop.solve.heuristic.Steering;
import io.flowshop.solve.outcome.Outcome;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Runs {@code ForwardBeam}. Where only the end of the order counts, many passes widen slowly, and
 * each makes the jobs that it left for last more attractive to the next. Where every job has a
 * cost, width matters more, and passes try how much to heed the later jobs.
 */
final class ForwardBeams extends Heuristic {
  /** The more machines, the more width matters, against the number of passes. */
  private static final double GROWTH_PER_MACHINE = 0.008;

  /**
   * Once the sizes have settled, this share of the passes rearranges only part of the incumbent.
   */
  private static final double WINDOW_SHARE = 0.5;

  private static final int SHORTEST_WINDOW = 15;
  private static final double QUICK_GROWTH = 1.7;

  /**
   * The first change of a size, as a share of a typical operation. It halves after so many passes.
   */
  private static final double FIRST_STEP = 0.05;

  private static final double STEP_PASSES = 15;

  /** On more slots than this, each pass varies the sizes by so many steps. */
  private static final int FEW_SLOTS = 4;

  private static final double NOISE = 0.1;

  /**
   * A window's beam is wider by the power of how much shorter it is, and so takes about as long.
   */
  private static final double WIDENING = 1.3;

  private static final double URGENCY = 0.8;
  private static final double URGENCY_SPREAD = 1.4;

  private final Problem problem;
  private final boolean adjustsSizes;
  private final BeamWidths widths;
  private final Tuner urgency;
  private final double[] sizes;
  private final int[] kinds;
  private final double typicalTime;
  private long best = Long.MAX_VALUE;
  private double passes;

  ForwardBeams(Problem problem, double share, SplittableRandom random) {
    super("beam search", share, random);
    this.problem = problem;
    Guide guide = Estimates.guide(problem.cost());
    adjustsSizes = guide.jobCost.isEmpty();
    widths =
        new BeamWidths(
            problem.jobs(),
            adjustsSizes
                ? 1 + GROWTH_PER_MACHINE * Math.min(20, problem.machines())
                : QUICK_GROWTH);
    urgency = new Tuner(URGENCY, URGENCY_SPREAD, random);
    sizes = IntStream.range(0, problem.jobs()).mapToDouble(guide::work).toArray();
    kinds = problem.shop().kinds();
    typicalTime = problem.shop().typicalTime();
  }

  @Override
  public Task next(Situation now) {
    int from = problem.first().length;
    int to = problem.jobs() - problem.last().length;

    if (passes > STEP_PASSES && to - from > SHORTEST_WINDOW && random.nextDouble() < WINDOW_SHARE) {
      int length = random.nextInt(SHORTEST_WINDOW, to - from);
      // A beam's losses gather at the end of the order.
      from = random.nextBoolean() ? to - length : from + random.nextInt(to - from - length);
      to = from + length;
    }
    // Passes that run at once would be alike, but for some noise in their sizes.
    double noise = adjustsSizes && now.slots() > FEW_SLOTS ? step() * NOISE : 0;
    double[] varied = new double[sizes.length];
    Arrays.setAll(
        varied,
        job -> kinds[job] == job ? sizes[job] + noise * random.nextGaussian() : varied[kinds[job]]);
    double widening = StrictMath.pow((double) problem.freeJobs() / (to - from), WIDENING);
    return new Task.ForwardPass(
        (int) (widening * widths.next(now)),
        now.incumbent().order(),
        from,
        to,
        varied,
        urgency.next());
  }

  @Override
  public double seconds(Task task, Situation now) {
    return widths.seconds(((Task.ForwardPass) task).width(), now.slice());
  }

  @Override
  public void accept(Task task, Outcome outcome, double seconds, Situation now) {
    Task.ForwardPass pass = (Task.ForwardPass) task;
    ValuedOrder found = outcome.found();
    if (found == null || pass.to() - pass.from() < problem.freeJobs()) {
      return;
    }
    widths.accept(pass.width(), ((Built) outcome).nodes(), seconds);
    if (found.value() < best) {
      best = found.value();
      urgency.succeeded(pass.urgency());
    }
    if (adjustsSizes) {
      // Passes that ran at once saw the same sizes, so each counts for less than one.
      double weight = Math.min(1, Math.sqrt((double) FEW_SLOTS / now.slots()));
      Steering.adjust(sizes, kinds, found.order(), weight * step());
      passes += weight;
    }
  }

  private double step() {
    return FIRST_STEP * typicalTime / (1 + passes / STEP_PASSES);
  }
}
