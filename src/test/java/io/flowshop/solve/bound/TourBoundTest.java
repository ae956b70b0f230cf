package io.flowshop.solve.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.description.Description;
import io.flowshop.line.ClassicLine;
import io.flowshop.model.Objective;
import io.flowshop.problem.Problem;
import io.flowshop.support.Problems;
import io.flowshop.work.Budget;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TourBoundTest {
  /**
   * The assignment is seldom tight, so a delay that is too long shows only in the tours themselves.
   */
  @Test
  void noOrdersTourIsLongerThanItsMakespan() {
    int tight = 0;
    for (Description kind : Problems.kinds()) {
      for (int seed = 0; seed < 300 && kind.objective() == Objective.MAKESPAN; seed++) {
        Problem problem = Problems.random(new SplittableRandom(seed), kind, 4);
        if (TourBound.suits(problem)) {
          for (int machine = 0; machine < problem.machines(); machine++) {
            long[][] delays = TourBound.delays((ClassicLine) problem.line(), machine);
            for (int[] order : Problems.orders(problem)) {
              assertThat(length(delays, order))
                  .as("seed %d", seed)
                  .isLessThanOrEqualTo(problem.cost().value(order));
            }
          }
          long bound = TourBound.of(problem, Budget.unlimited());
          assertThat(bound).as("seed %d", seed).isLessThanOrEqualTo(Problems.optimum(problem));
          tight += bound == Problems.optimum(problem) ? 1 : 0;
        }
      }
    }
    assertThat(tight).isGreaterThan(50);
  }

  private static long length(long[][] delays, int[] order) {
    long length = 0;
    int before = order.length;
    for (int job : order) {
      length += delays[before][job];
      before = job;
    }
    return length + delays[before][order.length];
  }
}
