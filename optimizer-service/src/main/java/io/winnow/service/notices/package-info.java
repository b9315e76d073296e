/** Tells the operator's webhook of studies that end, fail or stall. */
@NullMarked
package io.winnow.service.notices;

import org.jspecify.annotations.NullMarked;
