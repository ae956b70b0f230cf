package io.flowshop.line;

import java.util.Arrays;
import java.util.BitSet;

/**
 * When and where everything happens under one order, in ticks. A line fills it in, and results,
 * sheets and charts only read it.
 */
public final class Timetable {
  private final int machines;

  // By position, then by machine.
  private final long[] setups;
  private final long[] starts;
  private final long[] ends;
  private final long[] departures;
  private final int[] machineNumbers;
  private final BitSet operations = new BitSet();

  private final long[] completions;

  Timetable(int machines, int jobs) {
    this.machines = machines;
    setups = new long[machines * jobs];
    starts = new long[setups.length];
    ends = new long[setups.length];
    departures = new long[setups.length];
    machineNumbers = new int[setups.length];
    completions = new long[jobs];
  }

  /** Whether the job in a position comes to a machine at all. If not, its times there are 0. */
  public boolean visits(int machine, int position) {
    return operations.get(index(machine, position));
  }

  /** The length of the setup that comes before an operation. */
  public long setup(int machine, int position) {
    return setups[index(machine, position)];
  }

  /** When an operation starts, which is after its setup. */
  public long start(int machine, int position) {
    return starts[index(machine, position)];
  }

  /** When an operation ends: after its time, or later if it has to pause. */
  public long end(int machine, int position) {
    return ends[index(machine, position)];
  }

  /** When the job leaves the machine: at the operation's end, or later if it is blocked. */
  public long departure(int machine, int position) {
    return departures[index(machine, position)];
  }

  /** Where a line has several of one machine side by side: which does the operation, from 0. */
  public int machineNumber(int machine, int position) {
    return machineNumbers[index(machine, position)];
  }

  /** When the job in a position is complete. */
  public long completion(int position) {
    return completions[position];
  }

  public long makespan() {
    return Arrays.stream(completions).max().orElse(0);
  }

  /** When the job in the position before this one left the machine; 0 for the first. */
  long vacated(int machine, int position) {
    return position == 0 ? 0 : departure(machine, position - 1);
  }

  /**
   * Enters an operation, and returns its end. The job counts as gone and as complete then, until a
   * later call says otherwise.
   */
  long put(int machine, int position, long setup, long start, long end) {
    int index = index(machine, position);
    operations.set(index);
    setups[index] = setup;
    starts[index] = start;
    ends[index] = end;
    departures[index] = end;
    completions[position] = end;
    return end;
  }

  /** Keeps a job on a machine until at least this time. */
  void block(int machine, int position, long until) {
    departures[index(machine, position)] = Math.max(departure(machine, position), until);
  }

  void assign(int machine, int position, int machineNumber) {
    machineNumbers[index(machine, position)] = machineNumber;
  }

  void complete(int position, long time) {
    completions[position] = time;
  }

  private int index(int machine, int position) {
    return position * machines + machine;
  }
}
