package io.flowshop.solve.subsets;

import io.flowshop.problem.Problem;
import io.flowshop.solve.sets.JobSets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * The driver's side of one pass through all layers. A layer that gets too wide or too large is
 * <em>narrowed</em>: it keeps the states of least bound. The pass then still finds good orders, but
 * proves no more than the least bound that it has dropped.
 */
public final class LayerPass {
  /** A task is sent no more blocks than this, unless one set needs them. */
  public static final long MOST_TASK_BYTES = 24 << 20;

  /** Narrowing leaves this share of what is allowed, so that it is seldom needed. */
  private static final double NARROWED_SHARE = 0.7;

  /** A piece is not worth a task of its own with fewer parents' states than this. */
  private static final int LEAST_PIECE_STATES = 500;

  private static final int PIECES_PER_SLOT = 6;

  private record Range(long from, long to) {}

  private final Problem problem;
  private final JobSets sets;
  private final long width;
  private final long mostBytes;
  private final Deque<Range> waiting = new ArrayDeque<>();
  private Layer parents;
  private Layer layer;
  private int running;

  /** The cutoff to which the layer in hand is narrowed, and the least bound in it so far. */
  private long layerCutoff = Long.MAX_VALUE;

  private long leastInLayer = Long.MAX_VALUE;

  /** No state with a smaller bound was dropped, unless another dominated it. */
  private long leastDropped = Long.MAX_VALUE;

  private long lowerBound;
  private boolean isShortOfMemory;

  /** A layer has at most so many states and bytes. Two are held at a time. */
  public LayerPass(Problem problem, long width, long mostBytes) {
    this.problem = problem;
    this.width = width;
    this.mostBytes = mostBytes;
    sets = new JobSets(problem);
    parents = Layer.first(problem);
    layer = new Layer(problem, 1);
    waiting.add(new Range(0, sets.count()));
  }

  public boolean hasWork() {
    return !waiting.isEmpty();
  }

  public int running() {
    return running;
  }

  public boolean isOver() {
    return waiting.isEmpty() && running == 0;
  }

  /** No order is below this, but for those that the pass has found. */
  public long lowerBound() {
    return lowerBound;
  }

  /** Whether memory, rather than the width, has narrowed a layer. */
  public boolean isShortOfMemory() {
    return isShortOfMemory;
  }

  /** The next piece of work, which looks for orders below the cutoff. */
  public Extension next(long cutoff) {
    Range range = waiting.removeLast();
    List<Block> blocks = parents.parentsOf(sets, range.from(), range.to());
    while (range.to() - range.from() > 1
        && blocks.stream().mapToLong(Block::bytes).sum() > MOST_TASK_BYTES) {
      long middle = (range.from() + range.to()) / 2;
      waiting.add(new Range(range.from(), middle));
      range = new Range(middle, range.to());
      blocks = parents.parentsOf(sets, range.from(), range.to());
    }
    running++;
    return new Extension(
        layer.length, range.from(), range.to(), blocks, Math.min(cutoff, layerCutoff));
  }

  /** Takes in a task's outcome. A layer that it opens is cut into pieces for so many slots. */
  public void accept(Extension extension, Extended outcome, int slots) {
    running--;
    leastDropped = Math.min(leastDropped, extension.cutoff());
    leastInLayer = Math.min(leastInLayer, outcome.least());
    layer.add(outcome.blocks());
    if (outcome.reached() < extension.to()) {
      waiting.add(new Range(outcome.reached(), extension.to()));
    }
    narrow();
    if (isOver()) {
      lowerBound = Math.max(lowerBound, Math.min(leastDropped, leastInLayer));
      if (layer.states() > 0) {
        openNextLayer(slots);
      }
    }
  }

  private void narrow() {
    double ofWidth = (double) layer.states() / width;
    double ofMemory = (double) layer.bytes() / mostBytes;
    if (Math.max(ofWidth, ofMemory) > 1) {
      isShortOfMemory |= ofMemory > ofWidth;
      layerCutoff =
          Math.min(layerCutoff, layer.quantile(NARROWED_SHARE / Math.max(ofWidth, ofMemory)));
      leastDropped = Math.min(leastDropped, layerCutoff);
      layer.keepBelow(layerCutoff);
    }
  }

  private void openNextLayer(int slots) {
    parents = layer;
    layer = new Layer(problem, parents.length + 1);
    layerCutoff = Long.MAX_VALUE;
    leastInLayer = Long.MAX_VALUE;
    long from = 0;
    for (long cut :
        parents.cuts(
            (int)
                Math.min(
                    (long) PIECES_PER_SLOT * slots, 1 + parents.states() / LEAST_PIECE_STATES))) {
      waiting.add(new Range(from, cut));
      from = cut;
    }
    waiting.add(new Range(from, sets.count()));
  }
}
