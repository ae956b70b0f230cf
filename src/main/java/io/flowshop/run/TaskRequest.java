package io.flowshop.run;

/**
 * A task, its slice, the wall-clock time at which the whole run ends, and how many tasks share its
 * JVM.
 */
public record TaskRequest<T>(T task, double seconds, long deadlineMillis, int slotsPerJvm) {}
