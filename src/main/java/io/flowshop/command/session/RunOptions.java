package io.flowshop.command.session;

import io.flowshop.model.InputException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How a command runs, whatever it is asked. {@code Options} fills this in, and explains each part.
 */
public final class RunOptions {
  public @Nullable Duration timeLimit;
  public @Nullable Instant start;
  public @Nullable Long seed;
  public @Nullable String out;
  public boolean resume;
  public boolean overwrite;
  public boolean withReport = true;

  void check() {
    if (out == null && (resume || overwrite)) {
      throw new InputException(
          "%s needs a folder. Add --out DIR.", resume ? "--resume" : "--overwrite");
    }
    if (resume && overwrite) {
      throw new InputException(
          "--resume carries a run on, and --overwrite replaces it. Give one of the two.");
    }
  }
}
