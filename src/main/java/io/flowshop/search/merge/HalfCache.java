package io.flowshop.search.merge;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.procedures.IntProcedure;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The halves that a JVM keeps for one end of the order, by set. Its threads share it. When it is
 * full, the oldest slab goes: a thread that still reads a half from it keeps it alive meanwhile.
 */
final class HalfCache {
  /** A slab, with the sets whose halves are in it, and the count of targets when it was made. */
  private record Shelf(Slab slab, IntArrayList sets, long born) {}

  private final long mostBytes;
  private final SlabMaker maker;
  private final IntObjectHashMap<Half> halves = new IntObjectHashMap<>();
  private final Deque<Shelf> shelves = new ArrayDeque<>();
  private long bytes;
  private long targets;
  private volatile long lifetime = Long.MAX_VALUE;

  HalfCache(long mostBytes) {
    this.mostBytes = mostBytes;
    maker = new SlabMaker(mostBytes);
  }

  /** Notes that a thread turns to another set. */
  synchronized void countTarget() {
    targets++;
  }

  /** For how many targets a half stays; without end until the cache is full. */
  long lifetime() {
    return lifetime;
  }

  synchronized @Nullable Half get(int set) {
    return halves.get(set);
  }

  /** Room for a half, which {@link #put} makes known once it is filled. */
  synchronized Half allocate(Half.Extent extent) {
    maker.count(extent);
    if (shelves.isEmpty() || !shelves.getLast().slab().hasRoom(extent)) {
      Slab slab = maker.make(extent, bytes);
      bytes += slab.bytes();
      while (bytes > mostBytes && !shelves.isEmpty()) {
        Shelf oldest = shelves.removeFirst();
        lifetime = targets - oldest.born();
        bytes -= oldest.slab().bytes();
        oldest.sets().forEach((IntProcedure) halves::remove);
      }
      shelves.add(new Shelf(slab, new IntArrayList(), targets));
    }
    return shelves.getLast().slab().take(extent);
  }

  synchronized void put(int set, Half half) {
    halves.put(set, half);
    shelves.getLast().sets().add(set);
  }
}
