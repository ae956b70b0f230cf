package io.flowshop.search.separate;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowshop.search.kernel.CountLoops;
import io.flowshop.search.kernel.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SumCountsTest {
  private static final int WIDEST = 70;

  @Property(tries = 500, seed = "1")
  void bothFormsGiveBackCountsOfEverySize(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int classes = random.nextInt(1, 40);
    int greatest = (1 << random.nextInt(1, 26)) - random.nextInt(2);
    int[] at = random.ints(classes, 0, 50).toArray();
    int[] starts = new int[classes + 1];
    int[] counts = new int[classes * (WIDEST + CountLoops.SLACK)];
    int[] expected = new int[50 + WIDEST + CountLoops.SLACK];
    for (int index = 0; index < classes; index++) {
      int width = random.nextInt(1, WIDEST + 1);
      starts[index + 1] = starts[index] + width + CountLoops.SLACK;
      for (int bin = 0; bin < width; bin++) {
        // A class's least and greatest sums always occur.
        int count =
            bin == 0 || bin == width - 1 ? greatest : random.nextInt(2) * random.nextInt(greatest);
        counts[starts[index] + bin] = count;
        expected[at[index] + bin] += count;
      }
    }
    int filled = (int) Arrays.stream(counts).filter(count -> count > 0).count();
    for (Kernel kernel : Kernel.values()) {
      CountLoops loops = kernel.countLoops();
      assertThat(loops.countPositive(counts, starts[classes] - CountLoops.SLACK)).isEqualTo(filled);
      for (SumCounts spread :
          List.of(
              DenseSumCounts.of(counts, starts, loops),
              SparseSumCounts.of(counts, starts, filled))) {
        int[] bins = new int[expected.length];
        spread.addAll(bins, at, loops);
        assertThat(bins).isEqualTo(expected);
      }
    }
  }
}
