package io.flowshop;

/**
 * The options of {@link Flowshop#merge}. The slices state the problem, so only those of the folder
 * apply.
 */
public final class MergeOptions extends Options<MergeOptions> {}
