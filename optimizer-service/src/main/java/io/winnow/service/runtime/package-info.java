/** The settings, clock and background threads of one coordinator. */
@NullMarked
package io.winnow.service.runtime;

import org.jspecify.annotations.NullMarked;
