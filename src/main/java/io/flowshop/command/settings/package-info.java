/** The settings files, and the lines that are saved as such. */
package io.flowshop.command.settings;
