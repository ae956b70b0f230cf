package io.flowshop.work;

import static java.util.Objects.requireNonNull;

import io.flowshop.model.Progress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Work that is a few independent chains of steps. A task takes one chain's state some steps
 * further, and the chains take turns, so that a time limit finds them all about equally far on.
 */
public final class Chains<S> implements Workload<S, S> {
  /**
   * The plan of such work. Its workers return a new state, at least one step further if there is
   * time.
   */
  public interface Steps<S> extends Plan<S, S> {
    /** A forecast of what a chain has left to do; 0 once it has ended. */
    double coreSecondsLeft(S state);

    Record snapshot(List<S> chains);
  }

  private final Steps<S> steps;
  private final List<S> states;
  private final double allSeconds;
  private final Deque<Integer> waiting = new ArrayDeque<>();
  private final IdentityHashMap<S, Integer> running = new IdentityHashMap<>();
  private boolean hasAnswer;

  public Chains(Steps<S> steps, List<S> start) {
    this.steps = steps;
    states = new ArrayList<>(start);
    allSeconds = coreSecondsLeft();
    IntStream.range(0, start.size()).forEach(this::enqueue);
  }

  public List<S> states() {
    return List.copyOf(states);
  }

  @Override
  public Plan<S, S> plan() {
    return steps;
  }

  @Override
  public Optional<Wave<S>> nextWave(Capacity capacity) {
    List<S> tasks = new ArrayList<>();
    while (!waiting.isEmpty() && tasks.size() < Math.min(capacity.room(), capacity.waveSize())) {
      int chain = waiting.remove();
      tasks.add(states.get(chain));
      running.put(states.get(chain), chain);
    }
    return tasks.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Wave<>(
                tasks, Math.min(capacity.sliceSeconds(), capacity.secondsLeft() / 8), "chains"));
  }

  @Override
  public void accept(S task, S result, double seconds) {
    int chain = requireNonNull(running.remove(task));
    states.set(chain, result);
    hasAnswer = true;
    enqueue(chain);
  }

  private void enqueue(int chain) {
    if (steps.coreSecondsLeft(states.get(chain)) > 0) {
      waiting.add(chain);
    }
  }

  @Override
  public boolean finished() {
    return waiting.isEmpty() && running.isEmpty();
  }

  @Override
  public boolean hasAnswer() {
    return hasAnswer;
  }

  @Override
  public double coreSecondsLeft() {
    return states.stream().mapToDouble(steps::coreSecondsLeft).sum();
  }

  @Override
  public Progress progress() {
    return new Progress.Share(allSeconds == 0 ? 1 : 1 - coreSecondsLeft() / allSeconds);
  }

  @Override
  public Record snapshot() {
    return steps.snapshot(states());
  }
}
