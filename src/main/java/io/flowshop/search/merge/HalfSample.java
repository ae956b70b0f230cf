package io.flowshop.search.merge;

import io.flowshop.line.Line;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.kernel.Kernel;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The front of the first few free jobs and the back of the last few. They take a moment to build,
 * and show how large whole halves will be.
 */
final class HalfSample {
  private static final int LEAST_JOBS = 6;

  /** The sample gets no further job once its subsets, if all were of its size, would pass this. */
  private static final long MOST_BYTES = 4 << 20;

  /** Each further job multiplies a size by the last factor, to this power. */
  private static final double SLOWING = 0.88;

  /**
   * Some measure of whole halves. With an odd number of jobs the back has one less.
   *
   * @param growth the factor by which a front's last job raises it
   */
  record Size(double front, double back, double growth) {}

  private record Pair(Half front, Half back) {}

  private final int freeJobs;

  /** The jobs of a whole front. */
  final int halfJobs;

  /** The sample's front and back. */
  private final Pair whole;

  /** For each job of the sample, the front and the back without it. */
  private final List<Pair> smaller;

  private final int jobs;

  HalfSample(Line line, OrderSpace space) {
    Halves fronts = halves(line, space, true);
    Halves backs = halves(line, space, false);
    freeJobs = space.freeCount();
    halfJobs = Halves.frontJobs(space);
    int taken = Math.min(LEAST_JOBS, halfJobs);
    while (taken < halfJobs && fronts.of((1 << taken) - 1).bytes() << taken < MOST_BYTES) {
      taken++;
    }
    jobs = taken;
    IntFunction<Pair> ofSet = set -> new Pair(fronts.of(set), backs.of(set << (freeJobs - jobs)));
    int all = (1 << jobs) - 1;
    whole = ofSet.apply(all);
    smaller = IntStream.range(0, jobs).map(job -> all ^ 1 << job).mapToObj(ofSet).toList();
  }

  Size ofHalf(ToDoubleFunction<Half> measure) {
    return grown((front, back) -> (measure.applyAsDouble(front) + measure.applyAsDouble(back)) / 2);
  }

  /** For a measure that a whole front and a whole back add to alike. */
  double ofPair(ToDoubleBiFunction<Half, Half> measure) {
    Size size = grown(measure);
    return Math.sqrt(size.front() * size.back());
  }

  /** Measures the sample, and carries on its growth from the sets with one job less. */
  private Size grown(ToDoubleBiFunction<Half, Half> measure) {
    ToDoubleFunction<Pair> ofPair = pair -> measure.applyAsDouble(pair.front(), pair.back());
    double size = ofPair.applyAsDouble(whole);
    double before = smaller.stream().mapToDouble(ofPair).average().orElse(0);
    double growth = Math.max(1, size / Math.max(1, before));
    for (int job = jobs; job < halfJobs; job++) {
      growth = Math.pow(growth, SLOWING);
      size *= growth;
    }
    return new Size(size, freeJobs % 2 == 0 ? size : size / growth, growth);
  }

  private static Halves halves(Line line, OrderSpace space, boolean front) {
    return new Halves(
        line, space, front, Integer.MAX_VALUE, new Halves.Caches(Long.MAX_VALUE, 0), Kernel.SCALAR);
  }
}
