/** What the steps of one command share: its clock, its cluster and its checkpoint. */
package io.flowshop.command.session;
