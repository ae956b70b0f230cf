package io.flowshop.search.merge;

import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.Permutations;
import java.util.Arrays;
import java.util.Comparator;

/**
 * Forecasts a merging search from a {@link HalfSample}. The constants are rough, and scaled to
 * compare with the other methods' forecasts; they steer choices, never results.
 */
final class MergeCost {
  private static final double SOURCE_SECONDS = 3e-6;
  private static final double ENTRY_SECONDS = 6e-9;
  private static final double BUILT_COUNT_SECONDS = 0.5e-9;
  private static final double PAIR_SECONDS = 2.5e-9;
  private static final double ADDITION_SECONDS = 10e-9;
  private static final double COUNT_SECONDS = 0.2e-9;
  private static final double PRODUCT_SECONDS = 0.12e-9;
  private static final double VALUE_SECONDS = 10e-9;

  // Fitted to a simulation of the cache; see rebuilds().
  private static final double REBUILD_FACTOR = 3.4;
  private static final double REBUILD_POWER = 0.7;

  private final Problem problem;
  private final int halfJobs;
  private final long sets;
  private final double profiles;
  private final double pairs;
  private final double width;
  private final double additions;
  private final HalfSample.Size bytes;
  private final Join.Kind join;

  /** About how many makespans one front has with all the backs. */
  private final double spread;

  MergeCost(Problem problem, OrderSpace space) {
    this.problem = problem;
    spread = problem.ceiling() / 4.0;
    HalfSample sample = new HalfSample(problem.line(), space);
    halfJobs = sample.halfJobs;
    sets = Permutations.subsets(space.freeCount(), halfJobs);
    profiles = sample.ofHalf(Half::size).front();
    width = Math.max(1, sample.ofHalf(Half::totalWidth).front() / profiles);
    bytes = sample.ofHalf(Half::bytes);
    pairs = sample.ofPair((front, back) -> (double) front.size() * back.size());
    additions = problem.line().isCumulative() ? sample.ofPair(CumulativeJoin::additions) : 0;
    join =
        Arrays.stream(Join.Kind.values())
            .filter(kind -> kind.suits(problem))
            .min(Comparator.comparingDouble(this::seconds))
            .orElseThrow();
  }

  /** The join that is forecast to be quickest. */
  Join.Kind join() {
    return join;
  }

  double joinSeconds() {
    return seconds(join);
  }

  /** What a thread needs: room for all the profiles of a half's subsets, and for the join. */
  double workingBytes() {
    double building = halfJobs * (2 * problem.line().stateSize() + width + 20);
    return Integer.BYTES * profiles * (building + (join == Join.Kind.CUMULATIVE ? spread : 0));
  }

  /** With so much room for the halves that one thread keeps, at both ends together. */
  double secondsPerSet(double keptBytes) {
    double profileSeconds =
        ENTRY_SECONDS * (problem.line().stateSize() + 3) + BUILT_COUNT_SECONDS * width;
    double frontSeconds = halfJobs * (SOURCE_SECONDS + profiles * profileSeconds) / bytes.growth();
    return rebuilds(keptBytes / 2) * frontSeconds * (1 + bytes.back() / bytes.front())
        + seconds(join)
        + VALUE_SECONDS * problem.ceiling();
  }

  /**
   * The work of building a half and the subsets that were not kept, as a multiple of the half's
   * own. It counts most where halves grow slowly, since a subset then costs nearly as much.
   */
  private double rebuilds(double keptBytes) {
    double shortfall = Math.max(1, sets * bytes.front() / keptBytes);
    return Math.max(1, REBUILD_FACTOR / bytes.growth())
        * Math.pow(shortfall, REBUILD_POWER / bytes.growth());
  }

  /** The time to join one set's two halves. */
  private double seconds(Join.Kind kind) {
    double convolutions = profiles * spread * (3 * COUNT_SECONDS + PRODUCT_SECONDS * width);
    return switch (kind) {
      case PAIRWISE ->
          convolutions
              + pairs * (width == 1 ? PAIR_SECONDS : ADDITION_SECONDS + COUNT_SECONDS * width);
      case CUMULATIVE ->
          convolutions + additions * (ADDITION_SECONDS + COUNT_SECONDS * (width + spread / 2));
      case THREE_MACHINES -> PAIR_SECONDS * spread * spread;
    };
  }
}
