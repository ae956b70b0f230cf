package io.flowshop.solve;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.Flowshop;
import io.flowshop.SolveOptions;
import io.flowshop.description.Constraint;
import io.flowshop.description.Description;
import io.flowshop.model.Instance;
import io.flowshop.model.LineModel;
import io.flowshop.model.Objective;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Compiler;
import io.flowshop.problem.Problem;
import io.flowshop.result.Solution;
import io.flowshop.solve.bound.PositionBound;
import io.flowshop.solve.bound.RootBound;
import io.flowshop.solve.bound.TourBound;
import io.flowshop.solve.outcome.Outcome;
import io.flowshop.solve.subsets.Extender;
import io.flowshop.solve.subsets.Extension;
import io.flowshop.solve.subsets.LayerPass;
import io.flowshop.support.Problems;
import io.flowshop.work.Budget;
import io.flowshop.work.Capacity;
import io.flowshop.work.Plan;
import io.flowshop.work.TimeSource;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The stronger proofs and bounds, at a size where no brute force can follow. */
class KnownOptimaTest {
  @ParameterizedTest
  @CsvSource({
    "ta003, BLOCKING, MAKESPAN, 1280",
    "ta002, BUFFERED, FLOW_TIME, 15151",
    "src/test/resources/expected/due-ta001.csv, BUFFERED, TARDINESS, 659"
  })
  @Tag("slow")
  void layersProveTwentyJobs(String source, LineModel model, Objective objective, int optimum) {
    assertProved(source, new SolveOptions().model(model).objective(objective), optimum);
  }

  @ParameterizedTest
  @CsvSource({"ta001, 1380", "ta012, 1967", "ta031, 3014"})
  void noIdleMakespans(String source, int optimum) {
    assertProved(source, new SolveOptions().model(LineModel.NO_IDLE), optimum);
  }

  @Test
  void limitedBuffersInheritTheBoundOfUnlimitedOnes() {
    Problem problem =
        Compiler.compile(
            Description.of(
                Taillard.named("ta031").orElseThrow(),
                List.of(new Constraint.Buffers(List.of(1)))));
    Solver solver = new Solver(problem, 1, Solver.start(problem), TimeSource.SYSTEM);
    Plan.Worker<Task, Outcome> worker = solver.plan().open();
    assertThat(solver.progress().lowerBound()).isLessThan(new BigDecimal(2724));

    for (int turn = 0; turn < 2_000 && solver.progress().lowerBound().intValue() < 2724; turn++) {
      Task task =
          solver.nextWave(new Capacity(1, 0, 0, 1, 0.01, 0, 100)).orElseThrow().tasks().get(0);
      solver.accept(task, worker.run(task, Budget.of(0.01, () -> false)), 0.01);
    }

    assertThat(solver.progress().lowerBound()).isEqualByComparingTo("2724");
  }

  @Test
  void positionsBoundFlowTimeNearlyAsWellAsTheLinearRelaxation() {
    Problem problem =
        Compiler.compile(
            Description.of(Taillard.named("ta031").orElseThrow(), LineModel.BUFFERED)
                .with(Objective.FLOW_TIME));

    // The relaxation is 3.2% below the best known value, 64802.
    assertThat(new PositionBound(problem).improve(null, Budget.unlimited()).bound())
        .isBetween(62_300L, 62_770L);
  }

  @Test
  void toursGiveTheBlockingMakespanOfTwoMachinesButForSubtours() {
    Problem problem =
        Problems.makespan(
            Instance.of("pair", new long[][] {{9, 1}, {9, 1}, {1, 5}, {1, 5}, {1, 5}, {1, 5}}),
            LineModel.BLOCKING);

    assertThat(TourBound.of(problem, Budget.unlimited()))
        .isEqualTo(Problems.optimum(problem))
        .isGreaterThan(RootBound.of(problem));
  }

  @Test
  void layersThatAreShortOfMemoryNarrowAndSaySo() {
    Problem problem = Problems.makespan(Taillard.generate(12, 5, 1), LineModel.BLOCKING);
    LayerPass pass = new LayerPass(problem, Long.MAX_VALUE, 5_000);
    Extender extender = new Extender(problem);

    while (!pass.isOver()) {
      Extension extension = pass.next(problem.ceiling());
      assertThat(
              extension.parents().stream()
                  .mapToInt(block -> Long.BYTES * block.words().length)
                  .sum())
          .isLessThanOrEqualTo(5_000);
      pass.accept(extension, extender.extend(extension, null, Budget.unlimited()), 1);
    }

    assertThat(pass.isShortOfMemory()).isTrue();
    assertThat(pass.lowerBound()).isGreaterThanOrEqualTo(RootBound.of(problem));
  }

  private static void assertProved(String source, SolveOptions options, int optimum) {
    try (Flowshop engine = Flowshop.create()) {
      Solution solution = engine.solve(engine.read(source), options);
      assertThat(solution.status() + " " + solution.best().value()).isEqualTo("OPTIMAL " + optimum);
    }
  }
}
