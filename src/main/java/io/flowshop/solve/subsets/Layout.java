package io.flowshop.solve.subsets;

import io.flowshop.line.ClassicLine;
import io.flowshop.objective.CompletionCost;
import io.flowshop.problem.Problem;

/** How a layer stores a state: its entries and its bound, and then the free jobs that led to it. */
public final class Layout {
  /** How many longs a state takes. */
  final int stride;

  private final int entries;
  private final Fields numbers;
  private final Fields jobs;
  private final int jobsAt;

  /** For the layer whose sets have so many jobs. */
  Layout(Problem problem, int length) {
    entries = problem.cost().firstState().length;
    // Of other states, nothing says how large their entries get.
    boolean holdsTimes =
        problem.line() instanceof ClassicLine && problem.cost() instanceof CompletionCost;
    numbers =
        Fields.upTo(
            holdsTimes ? Math.max(problem.ceiling(), problem.line().ceiling()) : Long.MAX_VALUE);
    jobs = Fields.upTo(problem.jobs() - 1);
    jobsAt = numbers.words(entries + 1);
    stride = jobsAt + jobs.words(length);
  }

  void readState(long[] words, int at, long[] state) {
    numbers.getAll(words, at, state);
  }

  long bound(long[] words, int at) {
    return numbers.get(words, at, entries);
  }

  int job(long[] words, int at, int place) {
    return (int) jobs.get(words, at + jobsAt, place);
  }

  /** Writes a state, which is the entries from {@code from} on, into words that are zero. */
  void writeState(long[] states, int from, long bound, long[] words, int at) {
    for (int entry = 0; entry < entries; entry++) {
      numbers.set(words, at, entry, states[from + entry]);
    }
    numbers.set(words, at, entries, bound);
  }

  /** Gives a state the jobs of its parent in the layer before, and one more in this place. */
  void writeJobs(long[] parentWords, int parentAt, int place, int job, long[] words, int at) {
    System.arraycopy(parentWords, parentAt + jobsAt, words, at + jobsAt, jobs.words(place));
    jobs.set(words, at + jobsAt, place, job);
  }
}
