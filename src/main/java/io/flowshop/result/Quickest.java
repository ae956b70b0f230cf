package io.flowshop.result;

import java.math.BigDecimal;
import java.util.List;

/**
 * Beside the order of least expected time: that of least makespan, which takes no heed of failures.
 *
 * @param value its expected time
 * @param status {@code OPTIMAL} or {@code COMPLETE} if no order is quicker
 */
public record Quickest(
    BigDecimal value, BigDecimal completionTime, List<Integer> order, Status status) {}
