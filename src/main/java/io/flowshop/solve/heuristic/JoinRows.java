package io.flowshop.solve.heuristic;

import io.flowshop.line.Joinable;
import io.flowshop.line.Line;
import io.flowshop.line.Shop;

/**
 * The state of every prefix and the back of every suffix of an order, from which a change in the
 * middle is evaluated in O(M) per job that it touches. Rows are worked out when they are first
 * asked for.
 */
final class JoinRows {
  private final Line line;
  private final Joinable ends;
  private final boolean cumulative;
  private final boolean hasSetups;
  private final int size;

  /**
   * By how many jobs they hold. A back has the setups after the job that precedes it in the order.
   */
  private final long[][] fronts;

  private final long[][] backs;
  private final long[] front;
  private final long[] back;
  private int[] order = new int[0];
  private int length;
  private int validFronts;
  private int validBacks;

  JoinRows(Line line) {
    this.line = line;
    ends = (Joinable) line;
    cumulative = line.isCumulative();
    hasSetups = line.shop().hasSetups();
    size = line.stateSize();
    fronts = new long[line.shop().jobs() + 1][size];
    fronts[0] = line.firstState();
    backs = new long[fronts.length][size];
    front = new long[size];
    back = new long[size];
  }

  /**
   * Turns to an order whose first {@code prefix} and last {@code suffix} jobs are those of the last
   * one.
   */
  void use(int[] newOrder, int newLength, int prefix, int suffix) {
    order = newOrder;
    length = newLength;
    validFronts = Math.min(validFronts, prefix);
    // The first job of the suffix may follow another job now.
    validBacks = Math.min(validBacks, Math.max(0, suffix - 1));
  }

  /**
   * The makespan if {@code jobs[first, end)} took the place of the order's positions {@code [from,
   * to)}.
   */
  long makespan(int from, int to, int[] jobs, int first, int end) {
    long[] state = front(from);
    int previous = before(from);
    for (int index = first; index < end; index++) {
      line.append(state, previous, jobs[index], front);
      state = front;
      previous = jobs[index];
    }
    if (hasSetups && to < length) {
      ends.prepend(back(length - to - 1), previous, order[to], back);
      return Joinable.join(cumulative, state, back, size);
    }
    return Joinable.join(cumulative, state, back(length - to), size);
  }

  private long[] front(int count) {
    for (; validFronts < count; validFronts++) {
      line.append(
          fronts[validFronts], before(validFronts), order[validFronts], fronts[validFronts + 1]);
    }
    return fronts[count];
  }

  private long[] back(int count) {
    for (; validBacks < count; validBacks++) {
      int position = length - 1 - validBacks;
      ends.prepend(backs[validBacks], before(position), order[position], backs[validBacks + 1]);
    }
    return backs[count];
  }

  private int before(int position) {
    return position == 0 ? Shop.NO_JOB : order[position - 1];
  }
}
