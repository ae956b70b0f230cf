package io.flowshop.run;

import io.flowshop.model.InputException;
import java.util.Objects;

/** Finds what went wrong beneath Spark's and the executor service's wrappers. */
public final class Causes {
  private Causes() {}

  /** The first line of the deepest cause that has a message. */
  public static String rootMessage(Throwable failure) {
    String message = failure.toString();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      message = Objects.requireNonNullElse(cause.getMessage(), message);
    }
    // When Spark has excluded every executor, the task's own error comes after its explanation.
    return message
        .replaceFirst("(?s).*Most recent failure:\\s*(?=Lost task)", "")
        .strip()
        .lines()
        .findFirst()
        .orElse(failure.toString());
  }

  /** A task's complaint about the input as itself, and anything else as a failure of the run. */
  static RuntimeException of(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException input) {
        return input;
      }
      if (cause instanceof OutOfMemoryError memory) {
        throw memory;
      }
    }
    return new IllegalStateException("A task failed: " + rootMessage(failure), failure);
  }

  /** Whether another try might succeed. Bad input and a heap that is too small stay as they are. */
  static boolean mayPass(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException || cause instanceof OutOfMemoryError) {
        return false;
      }
    }
    return true;
  }

  /** For a host that shows the user whatever a program throws. */
  public static RuntimeException withoutTrace(String message) {
    RuntimeException plain = new IllegalStateException(message);
    plain.setStackTrace(new StackTraceElement[0]);
    return plain;
  }
}
