/** Gradient search within a box. Internal to the optimizer. */
@NullMarked
package io.winnow.optimizer.search;

import org.jspecify.annotations.NullMarked;
