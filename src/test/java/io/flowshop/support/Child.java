package io.flowshop.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A process that a test has started. Closing it ends that process and its own children. */
public final class Child implements AutoCloseable {
  public static final Path HOME = Path.of("").toAbsolutePath();
  public static final Path JAR = HOME.resolve("target/flowshop.jar");

  private static final long PATIENCE_SECONDS = 240;

  private final Process process;
  private final Path out;
  private final Path err;

  public Child(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    out = Files.createTempFile(folder, "out", ".log");
    err = Files.createTempFile(folder, "err", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    process = builder.start();
  }

  /** The launcher, installed in the folder as a release is, around the jar that was just built. */
  public static Child flowshop(Path folder, String command, Object... values) throws IOException {
    return flowshop(folder, Map.of(), command, values);
  }

  public static Child flowshop(
      Path folder, Map<String, String> environment, String command, Object... values)
      throws IOException {
    List<String> words =
        new ArrayList<>(List.of(install(folder).resolve("scripts/flowshop").toString()));
    words.addAll(Outputs.words(command, values));
    return new Child(folder, environment, words);
  }

  public static Path install(Path folder) throws IOException {
    Path home = folder.resolve("installed here");
    if (!Files.exists(home)) {
      for (String file :
          List.of(
              "scripts/flowshop",
              "scripts/submit",
              "scripts/common.sh",
              "conf/jvm.options",
              "conf/log4j2.properties",
              "conf/application.conf")) {
        Files.createDirectories(home.resolve(file).getParent());
        Files.copy(HOME.resolve(file), home.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
      }
      Files.createDirectories(home.resolve("lib"));
      Files.copy(JAR, home.resolve("lib/flowshop.jar"));
      Files.createSymbolicLink(home.resolve("lib/runtime"), HOME.resolve("target/runtime"));
    }
    return home;
  }

  public static void await(String what, Callable<Boolean> condition) throws Exception {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.call()) {
      assertThat(System.nanoTime() - end).as("waiting for " + what).isNegative();
      Thread.sleep(20);
    }
  }

  /** Whether the folder's checkpoint has some finished work in it. */
  public static boolean hasProgress(Path folder) throws IOException {
    Path checkpoint = folder.resolve("checkpoint.json");
    return Files.exists(checkpoint)
        && Files.readString(checkpoint).matches("(?s).*\"(summary|incumbent)\".*");
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public String err() throws IOException {
    return Files.readString(err);
  }

  public static void signal(ProcessHandle process, String name) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  public Outputs finish() throws Exception {
    try (Child ended = this) {
      assertThat(ended.process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
          .as("ended; so far: " + err())
          .isTrue();
      // The launcher's standard error passes through a filter, which ends a moment later.
      Thread.sleep(50);
      return new Outputs(process.exitValue(), Files.readString(out), err());
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
