/**
 * How jobs move along each kind of line, in whole ticks. Each line has a plain reference, {@code
 * timetable}, against which everything faster is tested.
 */
package io.flowshop.line;
