package io.flowshop.solve.subsets;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gathers states into blocks that are small enough to send. Sets must come in rising order. */
final class BlockWriter {
  private static final int BLOCK_WORDS = 1 << 15;

  private final int stride;
  private final List<Block> blocks = new ArrayList<>();
  private final LongArrayList sets = new LongArrayList();
  private final IntArrayList starts = new IntArrayList();
  private long[] words = new long[64];
  private int used;
  private long bytes;

  BlockWriter(Layout layout) {
    stride = layout.stride;
  }

  /** Makes room for one more state of a set, and returns where that is in {@link #words}. */
  int add(long set) {
    if (sets.isEmpty() || sets.get(sets.size() - 1) != set) {
      if (used >= BLOCK_WORDS) {
        endBlock();
      }
      sets.add(set);
      starts.add(used);
    }
    if (used + stride > words.length) {
      words = Arrays.copyOf(words, 2 * (used + stride));
    }
    used += stride;
    return used - stride;
  }

  long[] words() {
    return words;
  }

  /** The size of the blocks that are full. */
  long bytes() {
    return bytes;
  }

  List<Block> finish() {
    if (used > 0) {
      endBlock();
    }
    return List.copyOf(blocks);
  }

  private void endBlock() {
    starts.add(used);
    Block block = new Block(sets.toArray(), starts.toArray(), Arrays.copyOf(words, used));
    blocks.add(block);
    bytes += block.bytes();
    Arrays.fill(words, 0, used, 0);
    sets.clear();
    starts.clear();
    used = 0;
  }
}
