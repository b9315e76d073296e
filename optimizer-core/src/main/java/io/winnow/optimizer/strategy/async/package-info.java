/** The asynchronous strategy, which fills slots as they come free. */
@NullMarked
package io.winnow.optimizer.strategy.async;

import org.jspecify.annotations.NullMarked;
