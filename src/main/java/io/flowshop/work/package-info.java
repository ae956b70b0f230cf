/** The contract between a computation and whatever runs its tasks: threads or Spark. */
package io.flowshop.work;
