package io.flowshop.search.separate;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.search.kernel.Bins;
import io.flowshop.search.kernel.CountLoops;
import io.flowshop.search.kernel.Kernel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ExactSumsTest {
  @ParameterizedTest
  @EnumSource(Kernel.class)
  void countsPastALongStayExact(Kernel kernel) {
    int count = 90_000_001;
    int rounds = 5_000;
    Bins side = CountLoops.bins(10);
    side.counts[3] = count;
    side.widen(3, 3);
    ExactSums sums = new ExactSums(10);
    CountLoops loops = kernel.countLoops();
    for (int round = 0; round < rounds; round++) {
      sums.addConvolution(side, side, (long) count * count, loops);
    }
    assertThat(sums.histogram().values()).containsExactly(6);
    assertThat(sums.histogram().total()).hasToString("40500000900000005000");
  }
}
