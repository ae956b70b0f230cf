/** The --out folder of a run: whose files are in it, and what its checkpoint must agree with. */
package io.flowshop.command.folder;
