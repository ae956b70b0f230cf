package io.flowshop.run;

import java.util.function.Supplier;

/**
 * One task that has been sent out. Any thread may say what became of it, and only its first answer
 * counts.
 */
public interface Ticket<T, R> {
  TaskRequest<T> request();

  /** The reply is fetched on the runner's thread, which is where it is decoded. */
  void answer(Supplier<TaskReply<R>> reply);

  /** Asks for the task to be sent again, since something went wrong that may pass. */
  void fail(Throwable cause);

  /** Asks for the task to be sent again, since there was no room for its reply. */
  void drop();

  /** Ends the whole run. */
  void abort(Throwable cause);
}
