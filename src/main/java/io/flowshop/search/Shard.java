package io.flowshop.search;

import io.flowshop.problem.ValuedOrder;
import org.jspecify.annotations.Nullable;

/**
 * One task of a search.
 *
 * @param lastOfTop the last order of the driver's full top list, which any other must beat to be
 *     listed
 * @param mostListed a shard that has listed so many orders hands the rest of its range back
 */
public record Shard(RankRange range, @Nullable ValuedOrder lastOfTop, int mostListed) {
  /** A shard that knows nothing of the others. */
  public Shard(RankRange range) {
    this(range, null, Integer.MAX_VALUE);
  }
}
