package io.flowshop.search;

import org.jspecify.annotations.Nullable;

/** The leading part of its range that a shard covered; the summary is null if that is empty. */
public record ShardResult(RankRange covered, @Nullable Summary summary) {}
