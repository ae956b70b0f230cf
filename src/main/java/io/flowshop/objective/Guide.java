package io.flowshop.objective;

import io.flowshop.line.Line;
import io.flowshop.line.Relaxable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A rough measure of the start of an order, for heuristics. The line's <em>clock</em> is the mean
 * time at which its machines are vacated, or the makespan so far where a state does not tell that.
 * A job moves it on by its own {@link #work} and by whatever time it makes the machines lose, so a
 * good start has a clock that is little above its work.
 */
public class Guide {
  /** What a job adds to the value if it is complete at some time. */
  public interface JobCost {
    long at(int job, long completion);
  }

  public final Line line;

  /** Empty if only the end of the order counts. */
  public final Optional<JobCost> jobCost;

  /** What each entry of a state counts for in the sum of the machines' times. */
  public final int[] clockWeights;

  Guide(Line line, Optional<JobCost> jobCost) {
    this.line = line;
    this.jobCost = jobCost;
    int machines = line.shop().machines();
    clockWeights =
        IntStream.range(0, machines)
            .map(entry -> line.isCumulative() ? machines - entry : 1)
            .toArray();
  }

  /** Whether the states are the line's own, so that its fast paths apply. */
  public boolean hasLineStates() {
    return true;
  }

  public long[] firstState() {
    return line.firstState();
  }

  public void append(long[] state, int previous, int job, long[] next) {
    line.append(state, previous, job, next);
  }

  public double clock(long[] state) {
    if (!(line instanceof Relaxable)) {
      return (double) line.makespan(state);
    }
    double sum = 0;
    for (int entry = 0; entry < clockWeights.length; entry++) {
      sum += (double) state[entry] * clockWeights[entry];
    }
    return sum / clockWeights.length;
  }

  /** The least by which a job moves the clock on in the long run. */
  public double work(int job) {
    return Arrays.stream(line.shop().times()[job]).average().orElseThrow();
  }
}
