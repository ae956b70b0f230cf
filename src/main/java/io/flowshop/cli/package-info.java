/** The command line: flags in, text out. It does its work through the Java API. */
package io.flowshop.cli;
