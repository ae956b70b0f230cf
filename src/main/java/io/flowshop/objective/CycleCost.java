package io.flowshop.objective;

import java.util.function.LongBinaryOperator;

/**
 * A value that is a sum over the cycles of a synchronous line, each of which grows with its length
 * and with the hazards of its operations. A cycle costs about {@code scale * (length + repair)}
 * times its operations' factors, less a constant.
 *
 * @param hazards by job, then by machine
 * @param factors the exponential of each hazard
 * @param exact a cycle's cost, from its length and the sum of its hazards
 */
public record CycleCost(
    long[][] hazards, double[][] factors, double repair, double scale, LongBinaryOperator exact) {}
