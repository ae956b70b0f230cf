package io.flowshop.result;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.Optional;

/**
 * One job in an order. Both numbers count from 1.
 *
 * @param start when its first operation starts
 * @param finish when it is complete
 * @param lateness the finish less the due date: negative if the job is early
 * @param startAt the start by the clock, if there is one
 */
public record ScheduledJob(
    int position,
    int job,
    BigDecimal start,
    BigDecimal finish,
    Optional<BigDecimal> due,
    Optional<BigDecimal> lateness,
    Optional<LocalDateTime> startAt,
    Optional<LocalDateTime> finishAt) {
  public boolean isLate() {
    return lateness.filter(time -> time.signum() > 0).isPresent();
  }
}
