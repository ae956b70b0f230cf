package io.flowshop.search;

/** Up to 12 of 32 jobs in a long, the first one highest, so that numbers compare as orders do. */
public final class Packed {
  private static final int BITS = 5;

  private Packed() {}

  /** Puts one job next to orders of one length. */
  public record Extension(int shift, long job) {
    public long of(long order) {
      return order << shift | job;
    }
  }

  /** The job goes after orders of this length, or else before them. */
  public static Extension extension(long job, int length, boolean after) {
    return after ? new Extension(BITS, job) : new Extension(0, job << (BITS * length));
  }

  public static long join(long first, long second, int lengthOfSecond) {
    return first << (BITS * lengthOfSecond) | second;
  }

  public static int jobAt(long order, int length, int position) {
    return (int) (order >>> (BITS * (length - 1 - position))) & ((1 << BITS) - 1);
  }
}
