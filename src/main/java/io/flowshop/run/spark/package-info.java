/** The only code that knows Spark: the context, the jobs that carry tasks, and their encoding. */
package io.flowshop.run.spark;
