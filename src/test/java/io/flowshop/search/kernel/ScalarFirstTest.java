package io.flowshop.search.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.work.Budget;
import java.util.concurrent.atomic.DoubleAdder;
import org.junit.jupiter.api.Test;

class ScalarFirstTest {
  @Test
  void aWorkerChangesToVectorsOnceScalarCodeHasHadItsTime() {
    DoubleAdder spent = new DoubleAdder();
    ScalarFirst<String, Kernel> worker =
        new ScalarFirst<>(kernel -> (task, budget) -> kernel, spent);
    assertThat(worker.run("first", Budget.unlimited())).isEqualTo(Kernel.SCALAR);
    assertThat(spent.sum()).isPositive();
    spent.add(60);
    assertThat(worker.run("second", Budget.unlimited())).isEqualTo(Kernel.VECTOR);
  }
}
