package io.flowshop.run.spark;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.spark.util.AccumulatorV2;
import org.apache.spark.util.CollectionAccumulator;

/**
 * Carries each task's reply to the driver as soon as the task ends, where {@code collect} would
 * wait for the whole job. It is an accumulator: Spark gives each task an empty copy, returns that
 * in the task's result, and merges it into the driver's, once for each partition.
 *
 * <p>The copies are of Spark's own class. Where our jar was added to a running session, the thread
 * that reads results cannot load ours.
 */
final class Mailbox extends CollectionAccumulator<Map.Entry<Integer, byte[]>> {
  private static final long serialVersionUID = 1;

  /** Takes a task's place in its wave, and its reply. */
  private final transient BiConsumer<Integer, byte[]> deliver;

  Mailbox(BiConsumer<Integer, byte[]> deliver) {
    this.deliver = deliver;
  }

  @Override
  public void merge(
      AccumulatorV2<Map.Entry<Integer, byte[]>, List<Map.Entry<Integer, byte[]>>> fromTask) {
    fromTask.value().forEach(reply -> deliver.accept(reply.getKey(), reply.getValue()));
    // Spark's listeners hold on to the task's copy for a while.
    fromTask.reset();
  }
}
