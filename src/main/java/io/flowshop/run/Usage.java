package io.flowshop.run;

import io.flowshop.search.kernel.Kernel;
import java.util.Optional;
import java.util.Set;

/**
 * What a runner has used so far.
 *
 * @param master Spark's master; empty if every task ran in the driver
 * @param idleSeconds how long no task was out, as while Spark starts
 */
public record Usage(
    Optional<String> master, Set<Kernel> kernels, int cores, long tasks, double idleSeconds) {}
