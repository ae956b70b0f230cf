package io.flowshop.search.merge;

import com.carrotsearch.hppc.IntObjectHashMap;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thread's room for the halves that a single target needs. It is used again for each target,
 * and grows slab by slab, up to a limit.
 */
final class Scratch {
  private final long mostBytes;
  private final SlabMaker maker;
  private final IntObjectHashMap<Half> halves = new IntObjectHashMap<>();
  private final List<Slab> slabs = new ArrayList<>();
  private long bytes;

  Scratch(long mostBytes) {
    this.mostBytes = mostBytes;
    maker = new SlabMaker(mostBytes);
  }

  /** Room for a set's half, or null if there is none. */
  @Nullable Half take(int set, Half.Extent extent) {
    maker.count(extent);
    Slab slab = slabWithRoom(extent);
    if (slab == null) {
      return null;
    }
    Half half = slab.take(extent);
    halves.put(set, half);
    return half;
  }

  private @Nullable Slab slabWithRoom(Half.Extent extent) {
    for (Slab slab : slabs) {
      if (slab.hasRoom(extent)) {
        return slab;
      }
    }
    if (bytes + extent.bytes() > mostBytes) {
      return null;
    }
    Slab slab = maker.make(extent, Math.min(bytes, mostBytes - bytes));
    slabs.add(slab);
    bytes += slab.bytes();
    return slab;
  }

  @Nullable Half get(int set) {
    return halves.get(set);
  }

  /** Spoils all the halves. */
  void clear() {
    halves.clear();
    slabs.forEach(Slab::clear);
  }
}
