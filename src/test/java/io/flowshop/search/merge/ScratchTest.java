package io.flowshop.search.merge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScratchTest {
  private static final Half.Extent EXTENT = new Half.Extent(3, 100, 500);

  @Test
  void itGrowsToWhatATargetAsksFor() {
    Scratch scratch = new Scratch(1000 * EXTENT.bytes());
    assertThat(granted(scratch, 20)).isEqualTo(20);
    assertThat(granted(scratch, 800)).isEqualTo(800);
    assertThat(scratch.get(19)).isNotNull();
    scratch.clear();
    assertThat(scratch.get(19)).isNull();
  }

  @Test
  void itNeverOutgrowsItsLimit() {
    Scratch scratch = new Scratch(10 * EXTENT.bytes());
    granted(scratch, 2048);
    for (int target = 0; target < 5; target++) {
      assertThat(granted(scratch, 2048)).isBetween(9L, 10L);
    }
  }

  /** Turns to a new target, which asks for so many halves. */
  private static long granted(Scratch scratch, int halves) {
    scratch.clear();
    return IntStream.range(0, halves).filter(set -> scratch.take(set, EXTENT) != null).count();
  }
}
