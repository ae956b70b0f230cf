/** A study: many solves, each of them one task. */
package io.flowshop.command.study;
