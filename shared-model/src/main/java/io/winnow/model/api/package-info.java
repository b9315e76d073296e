/** What the REST API says about studies. */
@NullMarked
package io.winnow.model.api;

import org.jspecify.annotations.NullMarked;
