package io.flowshop.cli;

import io.flowshop.Flowshop;
import java.time.Instant;

/** What one call of the command line gives whichever command it runs. */
abstract class Invocation {
  final Console console;
  final Interrupts interrupts = new Interrupts();

  /** The moment from which the time limit counts. */
  final Instant start;

  private final Flowshop.Builder builder;

  Invocation(Console console, Instant start, Flowshop.Builder builder) {
    this.console = console;
    this.start = start;
    this.builder = builder;
  }

  final Flowshop.Builder engine() {
    return builder.listener(console);
  }

  /** Runs a command, and returns its exit status. */
  abstract int execute(String[] arguments);
}
