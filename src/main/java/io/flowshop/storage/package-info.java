/** Files and folders, local or at any Hadoop URI. Hadoop is loaded only for the latter. */
package io.flowshop.storage;
