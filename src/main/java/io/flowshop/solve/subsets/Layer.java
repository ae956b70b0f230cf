package io.flowshop.solve.subsets;

import com.carrotsearch.hppc.LongArrayList;
import io.flowshop.problem.Problem;
import io.flowshop.solve.sets.JobSets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** A layer in the driver: the blocks that tasks have brought back. */
final class Layer {
  private static final int SAMPLED_STATES = 20_000;

  /** How many jobs its sets have. */
  final int length;

  private final Layout layout;

  /** By their first set. */
  private final NavigableMap<Long, Block> blocks = new TreeMap<>();

  private long states;
  private long bytes;

  Layer(Problem problem, int length) {
    this.length = length;
    layout = new Layout(problem, length);
  }

  /** The layer of no free jobs, with the state after those that are fixed at the start. */
  static Layer first(Problem problem) {
    long[] state = problem.cost().stateAfter(problem.first(), problem.first().length);
    Layer layer = new Layer(problem, 0);
    BlockWriter writer = new BlockWriter(layer.layout);
    int at = writer.add(0);
    layer.layout.writeState(state, 0, 0, writer.words(), at);
    layer.add(writer.finish());
    return layer;
  }

  long states() {
    return states;
  }

  long bytes() {
    return bytes;
  }

  void add(List<Block> more) {
    for (Block block : more) {
      blocks.put(block.sets()[0], block);
      states += block.words().length / layout.stride;
      bytes += block.bytes();
    }
  }

  /** The blocks that may hold a parent of the sets from {@code from} up to {@code to}, in order. */
  List<Block> parentsOf(JobSets sets, long from, long to) {
    NavigableMap<Long, Block> parents = new TreeMap<>();
    for (int kind = 0; kind < sets.kinds(); kind++) {
      long low = from - sets.stride(kind);
      long high = to - sets.stride(kind);
      for (Block block :
          blocks.subMap(Objects.requireNonNullElse(blocks.floorKey(low), low), high).values()) {
        if (block.overlaps(low, high)) {
          parents.put(block.sets()[0], block);
        }
      }
    }
    return List.copyOf(parents.values());
  }

  /** The sets, in rising order, that cut the layer into about so many parts of equal size. */
  long[] cuts(int parts) {
    LongArrayList cuts = new LongArrayList();
    long wordsEach = 1 + states * layout.stride / parts;
    long words = 0;
    for (Block block : blocks.values()) {
      for (int place = 0; place < block.sets().length; place++) {
        if (words + block.starts()[place] >= wordsEach * (cuts.size() + 1)) {
          cuts.add(block.sets()[place]);
        }
      }
      words += block.words().length;
    }
    return cuts.toArray();
  }

  /** The bound that about this share of the states are below. */
  long quantile(double share) {
    LongArrayList sample = new LongArrayList();
    int step = layout.stride * (int) (1 + states / SAMPLED_STATES);
    int at = 0;
    for (Block block : blocks.values()) {
      for (; at < block.words().length; at += step) {
        sample.add(layout.bound(block.words(), at));
      }
      at -= block.words().length;
    }
    long[] bounds = sample.toArray();
    Arrays.sort(bounds);
    return bounds[(int) (share * bounds.length)];
  }

  /** Drops the states whose bound reaches the cutoff, a block at a time. */
  void keepBelow(long cutoff) {
    Deque<Block> old = new ArrayDeque<>(blocks.values());
    blocks.clear();
    states = 0;
    bytes = 0;
    while (!old.isEmpty()) {
      Block block = old.remove();
      BlockWriter writer = new BlockWriter(layout);
      for (int place = 0; place < block.sets().length; place++) {
        for (int at = block.starts()[place]; at < block.starts()[place + 1]; at += layout.stride) {
          if (layout.bound(block.words(), at) < cutoff) {
            int to = writer.add(block.sets()[place]);
            System.arraycopy(block.words(), at, writer.words(), to, layout.stride);
          }
        }
      }
      add(writer.finish());
    }
  }
}
