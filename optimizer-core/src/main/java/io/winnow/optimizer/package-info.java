/** The optimizer, as a function from a history to a decision. Start at {@link io.winnow.optimizer.Optimizer}. */
@NullMarked
package io.winnow.optimizer;

import org.jspecify.annotations.NullMarked;
