package io.flowshop.search.merge;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Problem;
import io.flowshop.search.OrderSpace;
import io.flowshop.search.kernel.Kernel;
import io.flowshop.support.Instances;
import io.flowshop.support.Problems;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeCostTest {
  @ParameterizedTest
  @CsvSource({"SYNCHRONOUS, 20, 3", "BLOCKING, 20, 3", "SYNCHRONOUS, 16, 5", "BUFFERED, 16, 3"})
  void aSampleForetellsWholeHalvesWithinAFactorOfTwo(LineModel model, int jobs, int machines) {
    Problem problem = Problems.makespan(Taillard.generate(jobs, machines, 873_654_221), model);
    OrderSpace space = OrderSpace.of(problem);
    Halves fronts =
        new Halves(
            problem.line(),
            space,
            true,
            jobs / 2,
            new Halves.Caches(1 << 27, 1 << 26),
            Kernel.SCALAR);
    SplittableRandom random = new SplittableRandom(1);
    double built =
        IntStream.generate(() -> random.nextInt(1 << jobs))
            .filter(set -> Integer.bitCount(set) == jobs / 2)
            .limit(4)
            .mapToLong(set -> fronts.of(set).bytes())
            .average()
            .orElseThrow();
    assertThat(new HalfSample(problem.line(), space).ofHalf(Half::bytes).front())
        .isBetween(built / 2, 2 * built);
  }

  @Test
  void halvesThatGrowSlowlyAreMuchSlowerInASmallHeap() {
    Problem problem =
        Problems.makespan(Taillard.generate(20, 3, 873_654_221), LineModel.SYNCHRONOUS);
    MergeCost cost = new MergeCost(problem, OrderSpace.of(problem));
    assertThat(cost.secondsPerSet(25e6)).isGreaterThan(3 * cost.secondsPerSet(25e9));
  }

  @ParameterizedTest
  @CsvSource({"100, THREE_MACHINES", "10000, PAIRWISE"})
  void theJoinThatIsQuadraticInTheMakespanIsForCoarseTimes(long longest, Join.Kind join) {
    Problem problem =
        Problems.makespan(
            Instances.random(new SplittableRandom(1), 14, 3, 1, longest), LineModel.BUFFERED);
    assertThat(new MergeCost(problem, OrderSpace.of(problem)).join()).isEqualTo(join);
  }
}
