/** One order's Markov chain, its time under failures, and the re-use of its machines. */
package io.flowshop.analysis;
