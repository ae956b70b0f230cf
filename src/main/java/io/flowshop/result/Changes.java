package io.flowshop.result;

import java.util.List;

/**
 * How a plan differs from the earlier one, by the jobs' names.
 *
 * @param moved the fewest jobs whose moves turn the one order into the other
 * @param newlyLate those that were on time
 */
public record Changes(
    List<String> added, List<String> removed, List<String> moved, List<String> newlyLate) {}
