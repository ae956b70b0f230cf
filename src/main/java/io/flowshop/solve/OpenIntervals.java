package io.flowshop.solve;

import io.flowshop.solve.tree.Interval;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** What is left of one pass through the tree. No step here takes longer on a large cluster. */
final class OpenIntervals {
  /**
   * Splitting looks past this many intervals of a single child, and then waits for their return.
   */
  private static final int MOST_SKIPPED = 4;

  /** An interval with what is asked of it again and again. */
  private record Piece(Interval interval, long bound, int height, int width) {
    static Piece of(Interval interval) {
      int height = interval.height();
      return new Piece(
          interval,
          interval.bound(),
          height,
          interval.waiting().length == 0 ? 0 : interval.waiting()[height].length);
    }
  }

  /** Those that look largest come first: the highest, and then the widest at that height. */
  private final PriorityQueue<Piece> waiting =
      new PriorityQueue<>(
          Comparator.comparingInt(Piece::height).thenComparingInt(piece -> -piece.width()));

  private final Map<Task, Piece> running = new IdentityHashMap<>();

  /** How many intervals, waiting or running, have each bound. */
  private final NavigableMap<Long, Integer> bounds = new TreeMap<>();

  int waiting() {
    return waiting.size();
  }

  int running() {
    return running.size();
  }

  boolean isEmpty() {
    return bounds.isEmpty();
  }

  /** The least bound, as the tree has it; 0 if nothing is left. */
  long bound() {
    return bounds.isEmpty() ? 0 : bounds.firstKey();
  }

  void add(Interval interval) {
    Piece piece = Piece.of(interval);
    waiting.add(piece);
    bounds.merge(piece.bound(), 1, Integer::sum);
  }

  /** Makes a task of the first waiting interval. */
  Task take(Function<Interval, Task> toTask) {
    Piece piece = waiting.remove();
    Task task = toTask.apply(piece.interval());
    running.put(task, piece);
    return task;
  }

  /** Returns false for a task of an earlier pass. */
  boolean finish(Task task) {
    Piece piece = running.remove(task);
    if (piece != null) {
      forget(piece);
    }
    return piece != null;
  }

  /** Halves the waiting intervals that look largest, until there are so many. */
  void split(int wanted) {
    List<Piece> whole = new ArrayList<>();
    while (!waiting.isEmpty()
        && waiting.size() + whole.size() < wanted
        && whole.size() < MOST_SKIPPED) {
      Piece piece = waiting.remove();
      if (piece.interval().canHalve()) {
        forget(piece);
        piece.interval().halves().forEach(this::add);
      } else {
        whole.add(piece);
      }
    }
    waiting.addAll(whole);
  }

  List<Interval> all() {
    return Stream.concat(waiting.stream(), running.values().stream()).map(Piece::interval).toList();
  }

  private void forget(Piece piece) {
    bounds.compute(piece.bound(), (bound, count) -> count == 1 ? null : count - 1);
  }
}
