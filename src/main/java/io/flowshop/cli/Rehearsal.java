package io.flowshop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowshop.command.flags.FlagValues;
import io.flowshop.command.settings.Settings;
import io.flowshop.description.Description;
import io.flowshop.io.instance.InstanceReader;
import io.flowshop.problem.Compiler;
import io.flowshop.problem.Problem;
import io.flowshop.result.Reading;
import io.flowshop.run.Daemons;
import io.flowshop.solve.Solver;
import io.flowshop.work.TimeSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a tiny line and starts a solver for it on a spare core while the flags are parsed. Most of
 * a short run goes into loading classes, and the real run then finds them ready.
 */
final class Rehearsal {
  private static final String SAMPLE = "job,Cut,Weld,Pack\na,1.5,2,3\nb,2,4,1\nc,3,1,2\nd,2,2,5\n";

  private @Nullable Thread thread;
  private volatile boolean isAwaited;

  void start(boolean readsFile) {
    thread = Daemons.of(() -> run(readsFile));
    thread.start();
  }

  /** Two threads that initialise the same classes can deadlock, so the real run waits for this. */
  void await() {
    try {
      if (thread != null) {
        // The settings share no classes with the rehearsal, so they can be loaded meanwhile.
        Settings.defaults();
        isAwaited = true;
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run(boolean readsFile) {
    Reading sample =
        readsFile
            ? InstanceReader.parse(
                "sample", SAMPLE.getBytes(UTF_8), FlagValues.NONE.hints(), Optional.empty())
            : InstanceReader.read("ta001", FlagValues.NONE.hints(), Map.of());
    if (!isAwaited) {
      Problem problem = Compiler.compile(Description.of(sample.instance(), List.of()));
      new Solver(problem, 0, Solver.start(problem), TimeSource.SYSTEM).progress();
    }
  }
}
