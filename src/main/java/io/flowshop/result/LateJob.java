package io.flowshop.result;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * Why a job is late. Times are in working time.
 *
 * @param job its number, from 1
 * @param waits at each machine where it has to
 * @param earliest its finish if it went first, after any jobs that must
 * @param avoidable true if it would then be on time, and false if no plan has it on time; empty if
 *     neither
 */
public record LateJob(int job, List<Wait> waits, BigDecimal earliest, Optional<Boolean> avoidable) {
  /**
   * The time that a job loses before a machine, and in that machine's stops. The number counts from
   * 1.
   */
  public record Wait(int machine, BigDecimal time) {}
}
