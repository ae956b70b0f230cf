package io.flowshop.run;

/** Threads that do not keep the JVM alive. */
public final class Daemons {
  private Daemons() {}

  public static Thread of(Runnable work) {
    Thread thread = new Thread(work, "flowshop");
    thread.setDaemon(true);
    return thread;
  }
}
