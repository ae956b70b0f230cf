package io.flowshop.solve.tree;

import io.flowshop.problem.ValuedOrder;
import io.flowshop.solve.outcome.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of branch and bound on one interval.
 *
 * @param rest what is left of the interval, if anything is
 * @param nodes how many nodes were expanded
 */
public record Explored(@Nullable ValuedOrder found, @Nullable Interval rest, long nodes)
    implements Outcome {}
