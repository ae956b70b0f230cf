package io.flowshop.line;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A shop's setups in ticks, in a form that one look-up reads for all machines.
 *
 * @param groups each job's group
 * @param rowOf by the group before, then by the group after: an index into {@code rows}
 * @param firstRowOf by group, the same for the first job; null if that needs no setup
 * @param rows the different lists of a setup per machine; the first is all zeros
 */
public record SetupTable(int[] groups, int[][] rowOf, int @Nullable [] firstRowOf, long[][] rows) {
  public static SetupTable none(int jobs, int machines) {
    return new SetupTable(new int[jobs], new int[1][1], null, new long[1][machines]);
  }

  /** Whether the first job can need a setup. */
  public boolean hasFirst() {
    return firstRowOf != null;
  }

  long[] beforeFirst(int job) {
    return rows[firstRowOf == null ? 0 : firstRowOf[groups[job]]];
  }

  long[] between(int previous, int job) {
    return rows.length == 1 ? rows[0] : rows[rowOf[groups[previous]][groups[job]]];
  }

  public long longest(int machine) {
    return Arrays.stream(rows).mapToLong(row -> row[machine]).max().orElseThrow();
  }

  /** By job, then by machine: the least setup that the job needs after any other. */
  long[][] shortest() {
    int[] members = new int[rowOf.length];
    Arrays.stream(groups).forEach(group -> members[group]++);
    long[][] byGroup = new long[rowOf.length][];
    // Many pairs share a row, which need be read only once for each group.
    int[] seenFor = new int[rows.length];
    for (int after = 0; after < rowOf.length; after++) {
      long[] least = null;
      for (int before = 0; before < rowOf.length; before++) {
        int row = rowOf[before][after];
        if (members[before] > (before == after ? 1 : 0) && seenFor[row] != after + 1) {
          seenFor[row] = after + 1;
          least = least == null ? rows[row].clone() : least;
          for (int machine = 0; machine < least.length; machine++) {
            least[machine] = Math.min(least[machine], rows[row][machine]);
          }
        }
      }
      byGroup[after] = least == null ? rows[0] : least;
    }
    return Arrays.stream(groups).mapToObj(group -> byGroup[group]).toArray(long[][]::new);
  }

  /** The table in which each job has its {@link #shortest} setups, whichever job it follows. */
  public SetupTable leastOnly() {
    int[] jobs = IntStream.range(0, groups.length).toArray();
    int[][] rowOfJobs = new int[jobs.length][];
    Arrays.fill(rowOfJobs, IntStream.rangeClosed(1, jobs.length).toArray());
    return rows.length == 1
        ? this
        : new SetupTable(
            jobs,
            rowOfJobs,
            null,
            Stream.concat(Stream.of(new long[][] {rows[0]}), Arrays.stream(shortest()))
                .toArray(long[][]::new));
  }
}
