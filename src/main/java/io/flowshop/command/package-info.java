/** One class per command, and the life that all commands go through. */
package io.flowshop.command;
