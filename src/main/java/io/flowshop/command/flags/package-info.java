/** The flags that state a problem or say how a file is read, and their values. */
package io.flowshop.command.flags;
