/** The design space as a unit cube, and the sampling of it. */
@NullMarked
package io.winnow.optimizer.space;

import org.jspecify.annotations.NullMarked;
