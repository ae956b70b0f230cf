package io.flowshop.run;

import io.flowshop.search.kernel.Kernel;

/** A task's result, how long it ran, and on which kernel. */
public record TaskReply<R>(R result, double seconds, Kernel kernel) {}
