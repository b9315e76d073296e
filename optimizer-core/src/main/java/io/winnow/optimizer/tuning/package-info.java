/** The numbers that were chosen by trial. */
@NullMarked
package io.winnow.optimizer.tuning;

import org.jspecify.annotations.NullMarked;
