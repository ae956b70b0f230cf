package io.flowshop.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.flowshop.run.Daemons;
import io.flowshop.run.spark.Cluster;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Runs one command after another for the Python package, which so pays for the JVM's start only
 * once. It talks through its standard streams alone, and ends when its input does.
 *
 * <p>Each line of input is a JSON array of a command's words; an empty one interrupts the running
 * command. Each line of output is an object: with "messages" while a command runs, and then with
 * its "status", its "output", and whether this process takes "more".
 */
final class Resident {
  /** Once its input has ended, a command has this long to save its checkpoint. */
  private static final long GRACE_SECONDS = 3;

  /** An engine whose heap has grown past this does not stay, since it would keep that memory. */
  private static final long MOST_IDLE_BYTES = 2L << 30;

  private final Function<Console, Invocation> invocations;
  private final PrintStream replies =
      new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);

  private Resident(Function<Console, Invocation> invocations) {
    this.invocations = invocations;
  }

  /** Never returns. */
  static void serve(Function<Console, Invocation> invocations) {
    System.setOut(System.err);
    int status = 0;
    try {
      new Resident(invocations).listen();
    } catch (IOException | InterruptedException e) {
      status = 1;
    }
    System.exit(status);
  }

  private void listen() throws IOException, InterruptedException {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    Runnable interrupt = () -> {};
    Thread running = Daemons.of(interrupt);
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      String[] words =
          JsonParser.parseString(line).getAsJsonArray().asList().stream()
              .map(JsonElement::getAsString)
              .toArray(String[]::new);
      if (words.length == 0) {
        interrupt.run();
      } else {
        StringWriter output = new StringWriter();
        Invocation invocation =
            invocations.apply(
                new Console(new PrintWriter(output), new PrintWriter(new Messages(), true), true));
        interrupt = invocation.interrupts::interrupt;
        running = Daemons.of(() -> run(invocation, words, output));
        running.start();
      }
    }
    interrupt.run();
    running.join(TimeUnit.SECONDS.toMillis(GRACE_SECONDS));
  }

  private void run(Invocation invocation, String[] words, StringWriter output) {
    int status = 1;
    try {
      status = invocation.execute(words);
    } finally {
      JsonObject reply = new JsonObject();
      reply.addProperty("status", status);
      reply.addProperty("output", output.toString());
      // Spark may still be starting or stopping, and a failure may have left anything behind.
      reply.addProperty(
          "more",
          status != 1
              && !Cluster.hasEverStarted()
              && Runtime.getRuntime().totalMemory() <= MOST_IDLE_BYTES);
      replies.println(reply);
    }
  }

  /** Standard error, sent on as it is flushed. */
  private final class Messages extends StringWriter {
    @Override
    public void flush() {
      JsonObject reply = new JsonObject();
      reply.addProperty("messages", toString());
      getBuffer().setLength(0);
      replies.println(reply);
    }
  }
}
