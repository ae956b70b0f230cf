package io.flowshop.util;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Keeps the values that were used last, within a number of bytes. Threads may share it. */
public final class RecentCache<K, V> {
  private final ToLongFunction<V> bytesOf;
  private final LongSupplier mostBytes;

  /** The least recently used comes first. */
  private final Map<K, V> recent = new LinkedHashMap<>(16, 0.75f, true);

  private long bytes;

  public RecentCache(ToLongFunction<V> bytesOf, LongSupplier mostBytes) {
    this.bytesOf = bytesOf;
    this.mostBytes = mostBytes;
  }

  public synchronized @Nullable V get(K key) {
    return recent.get(key);
  }

  /** A key that is there already keeps its value. */
  public synchronized void put(K key, V value) {
    bytes += recent.putIfAbsent(key, value) == null ? bytesOf.applyAsLong(value) : 0;
    makeRoom(0);
  }

  /** Drops old values until so many more bytes fit. Returns the last one dropped, for re-use. */
  public synchronized @Nullable V makeRoom(long wanted) {
    V dropped = null;
    Iterator<V> oldest = recent.values().iterator();
    while (oldest.hasNext() && bytes + wanted > mostBytes.getAsLong()) {
      dropped = oldest.next();
      bytes -= bytesOf.applyAsLong(dropped);
      oldest.remove();
    }
    return dropped;
  }
}
