/** What an order costs, under each objective and on any line. */
package io.flowshop.objective;
