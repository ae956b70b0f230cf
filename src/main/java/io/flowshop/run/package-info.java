/**
 * Runs a workload's tasks in waves, on Spark or on the driver's own threads, and checkpoints it.
 */
package io.flowshop.run;
