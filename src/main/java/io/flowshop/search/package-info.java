/**
 * Spaces of orders, the searches over ranges of them, and their mergeable summaries.
 *
 * <p>A shard is a pure function from a plan and a range to a summary, and merging is associative
 * and commutative. Retries, speculation, checkpoints and one answer for any sharding follow.
 */
package io.flowshop.search;
