package io.flowshop.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;

/**
 * A lock for file systems that have none: the holder keeps rewriting a file. A newcomer watches the
 * file for a few beats, and takes it over if it stands still. No two clocks need agree. A holder
 * that was only paused finds another's name in the file, and writes no more.
 */
final class Lease implements Location.Lock {
  private static final long BEAT_MILLIS = 2_000;
  private static final int BEATS_WATCHED = 4;

  private final Location file;
  private final String holder = UUID.randomUUID().toString();
  private final Thread heart = new Thread(this::keepBeating, "flowshop-lease");
  private long beats;
  private boolean closed;
  private volatile boolean lost;

  private Lease(Location file) {
    this.file = file;
  }

  static Optional<Lease> take(Location file) throws IOException {
    String found = contents(file);
    if (!found.isEmpty() && isBeating(file, found)) {
      return Optional.empty();
    }
    Lease lease = new Lease(file);
    if (found.isEmpty()) {
      file.writeOnce(out -> out.write(lease.signature()));
    } else {
      file.overwrite(lease.signature());
    }
    // Where renaming replaces a file, two runs get this far. The one that wrote last goes on.
    if (!pause(BEAT_MILLIS / 10) || !lease.isHeld()) {
      return Optional.empty();
    }
    lease.heart.setDaemon(true);
    lease.heart.start();
    return Optional.of(lease);
  }

  /** Fails unless the folder is still this run's. */
  synchronized void check() throws IOException {
    if (!isHeld()) {
      throw new IOException("another run has taken the folder over");
    }
  }

  @Override
  public boolean isLost() {
    return lost;
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    heart.interrupt();
    if (isHeld()) {
      file.delete();
    }
  }

  private synchronized boolean isHeld() throws IOException {
    String found = contents(file);
    // A beat that failed half way leaves the file without a name.
    lost = lost || !(found.startsWith(holder) || (found.equals("\n") && heart.isAlive()));
    return !lost;
  }

  private static boolean isBeating(Location file, String first) throws IOException {
    for (int beat = 0; beat < BEATS_WATCHED; beat++) {
      if (!pause(BEAT_MILLIS)) {
        return true;
      }
      String now = contents(file);
      if (!now.equals(first)) {
        return !now.isEmpty();
      }
    }
    return false;
  }

  /** Empty only if there is no such file. */
  private static String contents(Location file) throws IOException {
    try {
      return new String(file.read(), UTF_8) + "\n";
    } catch (FileNotFoundException absent) {
      return "";
    }
  }

  private byte[] signature() {
    return (holder + " " + beats++).getBytes(UTF_8);
  }

  private synchronized void beat() throws IOException {
    if (!closed) {
      check();
      file.overwrite(signature());
    }
  }

  private void keepBeating() {
    while (pause(BEAT_MILLIS) && !lost) {
      try {
        beat();
      } catch (IOException ignored) {
        // The next beat tries again, and the checkpoints report a lasting failure.
      }
    }
  }

  private static boolean pause(long millis) {
    try {
      Thread.sleep(millis);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
