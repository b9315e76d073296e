/** The interface of a strategy, and the parts that strategies share. */
@NullMarked
package io.winnow.optimizer.strategy;

import org.jspecify.annotations.NullMarked;
