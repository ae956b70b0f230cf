package io.flowshop.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flowshop.result.Solution;
import io.flowshop.result.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs the multi-core binary of J. Gmys's pbb, on two threads and started from NEH. */
final class Pbb {
  private Pbb() {}

  /** Its own measure of the time to prove the instance, whose optimum must be ours. */
  static double seconds(Path binary, Solution ours) throws IOException, InterruptedException {
    // It is run as its manual says: from its build folder, with the settings that it ships.
    String instance = "ta" + Integer.parseInt(ours.instance().name().substring(2));
    Process process =
        new ProcessBuilder(
                binary.toString(),
                "-f",
                "../multicore/mcconfig.ini",
                "-z",
                "p=fsp,i=" + instance + ",o=neh",
                "-t",
                "2")
            .directory(binary.getParent().getParent().toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    Matcher report =
        Pattern.compile("(?s)Min Cmax:\\s*(\\d+).*Walltime\\s*:\\s*([\\d.]+)").matcher(output);
    if (process.waitFor() != 0
        || !report.find()
        || (ours.status() == Status.OPTIMAL
            && !report.group(1).equals(ours.best().completionTime().toString()))) {
      throw new IllegalStateException(
          "pbb did not confirm "
              + ours.best().completionTime()
              + " on "
              + instance
              + ":\n"
              + output);
    }
    return Double.parseDouble(report.group(2));
  }
}
