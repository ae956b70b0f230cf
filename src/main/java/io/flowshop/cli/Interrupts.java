package io.flowshop.cli;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sun.misc.Signal;

/**
 * Turns Ctrl-C and SIGTERM into an orderly stop, so that the checkpoint is saved and the best so
 * far is printed. A shutdown hook cannot do that: Spark's and Hadoop's own hooks run beside it, and
 * close the context and the file systems.
 */
final class Interrupts {
  private static final int SIGNAL_BASE = 128;
  private static final int SIGINT = 2;

  private volatile @Nullable Runnable stop;
  private volatile int status;

  void install() {
    for (String name : List.of("INT", "TERM")) {
      try {
        Signal.handle(new Signal(name), this::handle);
      } catch (IllegalArgumentException ignored) {
        // With -Xrs the JVM leaves signals alone; periodic checkpoints still hold.
      }
    }
  }

  /** Until this is called there is nothing to save, and a signal ends the JVM at once. */
  void onSignal(Runnable action) {
    stop = action;
    if (status != 0) {
      action.run();
    }
  }

  /** Stops the command as Ctrl-C does, but never ends the JVM. */
  void interrupt() {
    status = SIGNAL_BASE + SIGINT;
    Optional.ofNullable(stop).ifPresent(Runnable::run);
  }

  /** The exit status: 130 after Ctrl-C, 143 after SIGTERM, and otherwise 0. */
  int status() {
    return status;
  }

  private void handle(Signal signal) {
    boolean again = status != 0;
    status = SIGNAL_BASE + signal.getNumber();
    Runnable action = stop;
    if (again || action == null) {
      Runtime.getRuntime().halt(status);
    } else {
      action.run();
    }
  }
}
