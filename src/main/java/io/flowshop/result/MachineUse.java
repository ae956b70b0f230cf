package io.flowshop.result;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One machine under one order. Its work, setup, blocked, idle and stopped times add up to its
 * finish, once for each of a station's machines.
 *
 * <p>Waiting, total, rounds and spare time are the paper's quantities. For a problem that the paper
 * does not cover they are null or NaN.
 *
 * @param total the makespan of the line that ends with this machine
 * @param blocked the time for which finished jobs could not leave it
 * @param stopped its own stops before its finish, if any machine has some
 * @param parallel how many machines its station has, if any has several; the times are then those
 *     of all together
 */
public record MachineUse(
    String name,
    BigDecimal work,
    @Nullable BigDecimal waiting,
    @Nullable BigDecimal total,
    double utilisation,
    double rounds,
    double spareTime,
    int slotBound,
    BigDecimal setup,
    BigDecimal blocked,
    BigDecimal idle,
    BigDecimal finish,
    Optional<BigDecimal> stopped,
    Optional<Integer> parallel) {}
