/** Small helpers that know nothing of flow shops. */
package io.flowshop.util;
