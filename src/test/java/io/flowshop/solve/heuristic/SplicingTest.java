package io.flowshop.solve.heuristic;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.model.LineModel;
import io.flowshop.model.Taillard;
import io.flowshop.problem.Problem;
import io.flowshop.problem.ValuedOrder;
import io.flowshop.support.Problems;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SplicingTest {
  private final Problem problem =
      Problems.makespan(Taillard.named("ta031").orElseThrow(), LineModel.NO_WAIT);

  @Test
  void gainsInDifferentPartsOfAnOrderAddUp() {
    ValuedOrder start = problem.valued(IntStream.range(0, problem.jobs()).toArray());
    ValuedOrder early = improvedFrom(start, 2);
    ValuedOrder late = improvedFrom(start, 30);

    ValuedOrder both = Splicing.of(problem, early, late);

    assertThat(both.value())
        .isEqualTo(early.value() + late.value() - start.value())
        .isEqualTo(problem.valued(both.order()).value());
    assertThat(problem.allows(both.order())).isTrue();
  }

  private ValuedOrder improvedFrom(ValuedOrder start, int position) {
    int[] order = start.order().clone();
    order[position] = start.order()[position + 1];
    order[position + 1] = start.order()[position];
    ValuedOrder swapped = problem.valued(order);
    return swapped.value() < start.value() ? swapped : improvedFrom(start, position + 1);
  }
}
