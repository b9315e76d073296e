/** Who may call the API. */
@NullMarked
package io.winnow.service.access;

import org.jspecify.annotations.NullMarked;
