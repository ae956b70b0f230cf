package io.flowshop.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.support.Problems;
import io.flowshop.work.Capacity;
import io.flowshop.work.TimeSource;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the solver does differently when it has a cluster to keep busy. */
class ManyCoresTest {
  private final Problem problem =
      Problems.makespan(Taillard.named("ta081").orElseThrow(), LineModel.BUFFERED);

  @Test
  void aWaveFillsAQuarterOfTheSlots() {
    Solver solver = new Solver(problem, 1, Solver.start(problem), TimeSource.SYSTEM);
    // The first wave is the one task that builds a first order.
    solver.nextWave(offer(0));

    assertThat(solver.nextWave(offer(1)).orElseThrow().tasks()).hasSize(16);
    assertThat(solver.nextWave(offer(63))).isEmpty();
  }

  @Test
  void aBeamFillsTheShortestSliceAndStillEndsInTime() {
    BeamWidths widths = new BeamWidths(100, 2);
    // A width of 4 took half a second.
    widths.accept(4, 400, 0.5);

    assertThat(widths.next(situation(2, 0, 100))).isEqualTo(9);
    assertThat(widths.next(situation(64, 10, 100))).isEqualTo(80);
    assertThat(widths.next(situation(64, 10, 5))).isEqualTo(32);
  }

  @Test
  void furtherCoresTryWiderWindowBeamsThatStillEndInTime() {
    assertThat(longestWindowBeam(situation(64, 1, 1000)))
        .isGreaterThan(10 * longestWindowBeam(situation(2, 1, 1000)));
    assertThat(longestWindowBeam(situation(64, 1, 10))).isLessThanOrEqualTo(5);
  }

  private double longestWindowBeam(Activity.Situation now) {
    WindowBeams beams = new WindowBeams(problem, 1, new SplittableRandom(1));
    return DoubleStream.generate(() -> beams.seconds(beams.next(now), now))
        .limit(200)
        .max()
        .orElseThrow();
  }

  private static Capacity offer(int running) {
    return new Capacity(64, running, 0, 16, 3, 0.1, 100);
  }

  private Activity.Situation situation(int slots, double shortestSlice, double secondsLeft) {
    ValuedOrder incumbent = problem.valued(IntStream.range(0, problem.jobs()).toArray());
    return new Activity.Situation(incumbent, 0, slots, 1, shortestSlice, 1, secondsLeft);
  }
}
