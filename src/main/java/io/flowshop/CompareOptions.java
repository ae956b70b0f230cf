package io.flowshop;

/** The options of {@link Flowshop#compare}. */
public final class CompareOptions extends Options<CompareOptions> {}
