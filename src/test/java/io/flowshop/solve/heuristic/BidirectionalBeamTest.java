package io.flowshop.solve.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.solve.bound.ChildLoops;
import io.flowshop.support.Instances;
import io.flowshop.support.Problems;
import io.flowshop.work.Budget;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BidirectionalBeamTest {
  private static final LineModel[] LINES = {LineModel.BUFFERED, LineModel.BLOCKING};

  @ParameterizedTest
  @CsvSource({"ta051, BUFFERED, 3846", "ta081, BUFFERED, 6173", "ta051, BLOCKING, 4479"})
  void aNarrowBeamComesCloseToTheBestKnown(String name, LineModel model, long bestKnown) {
    Problem problem = Problems.makespan(Taillard.named(name).orElseThrow(), model);

    // NEH is some 5% above.
    assertThat(run(problem, 64, Long.MAX_VALUE).orElseThrow().value())
        .isBetween(bestKnown, bestKnown * 1025 / 1000);
  }

  /** Of three jobs no two nodes are merged, so only a wrong bound could lose the best order. */
  @Property(tries = 300, seed = "1")
  void theBoundKeepsAnOptimumAndNothingReachesTheCutoff(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Problem problem =
        Problems.makespan(
            Instances.random(random, 3, random.nextInt(1, 7), 0, 20), LINES[random.nextInt(2)]);
    long optimum = Problems.optimum(problem);

    assertThat(run(problem, 100, optimum + 1).orElseThrow().value()).isEqualTo(optimum);
    assertThat(run(problem, 100, optimum)).isEmpty();
  }

  @Property(tries = 100, seed = "2")
  void anyBeamEndsWithAnOrderOfTheJobs(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    // Few distinct times make identical jobs, and great ones make scores overflow.
    int greatest = random.nextBoolean() ? 2 : 1_000_000_000;
    Problem problem =
        Problems.makespan(
            Instances.random(random, random.nextInt(2, 70), random.nextInt(1, 5), 1, greatest),
            LINES[random.nextInt(2)]);

    assertThat(
            problem.allows(
                run(problem, random.nextInt(1, 9), Long.MAX_VALUE).orElseThrow().order()))
        .isTrue();
  }

  @Test
  void ofCandidatesWithOneKeyTheShortlistKeepsTheBest() {
    Shortlist shortlist = new Shortlist(4);
    shortlist.clear();
    for (long candidate : new long[] {13, 11, 52, 25, 37, 46, 90}) {
      shortlist.add((float) candidate, candidate);
    }

    int count = shortlist.close(candidate -> candidate / 10);

    assertThat(IntStream.range(0, count).mapToLong(shortlist::candidate))
        .containsExactly(11L, 25L, 37L, 46L);
  }

  private static Optional<ValuedOrder> run(Problem problem, int width, long cutoff) {
    return new BidirectionalBeam(problem, new ChildLoops(), width, Long.MAX_VALUE, 1)
        .run(problem.listedOrder(), 0, problem.jobs(), cutoff, Budget.unlimited());
  }
}
