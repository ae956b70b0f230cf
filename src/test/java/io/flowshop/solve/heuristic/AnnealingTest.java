package io.flowshop.solve.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.description.Description;
import io.flowshop.description.FailureRates;
import io.flowshop.model.LineModel;
import io.flowshop.model.Objective;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Compiler;
import io.flowshop.problem.Problem;
import io.flowshop.support.Instances;
import io.flowshop.work.Budget;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnnealingTest {
  /** A search that accepts every move only wanders, and stays as far off as a random order. */
  @ParameterizedTest
  @CsvSource({
    "SYNCHRONOUS, MAKESPAN",
    "BLOCKING, MAKESPAN",
    "BUFFERED, FLOW_TIME",
    "SYNCHRONOUS, EXPECTED_TIME"
  })
  void aColdSearchEndsBelowEveryOneOfManyRandomOrders(LineModel model, Objective objective) {
    FailureRates rates =
        objective == Objective.EXPECTED_TIME
            ? FailureRates.NONE.withMtbf(List.of(2000.0))
            : FailureRates.NONE;
    Problem problem =
        Compiler.compile(
            Description.of(Taillard.generate(40, 5, 7), model).with(objective).with(rates));
    SplittableRandom random = new SplittableRandom(1);
    long bestByChance =
        Stream.generate(() -> Instances.order(random, 40))
            .limit(2000)
            .mapToLong(problem.cost()::value)
            .min()
            .orElseThrow();
    Annealing annealing = new Annealing(problem);
    int[] order = Instances.order(random, 40);
    // A spent budget allows one batch of moves, so no clock bears on the result.
    for (int batch = 0; batch < 30; batch++) {
      order = annealing.improve(order, 0, 0, batch, 0, Budget.of(0, () -> false)).current();
    }
    assertThat(problem.cost().value(order)).isLessThan(bestByChance);
  }
}
