/**
 * What is asked, in the user's terms: the one form that flags, saved lines and the API all make.
 */
package io.flowshop.description;
