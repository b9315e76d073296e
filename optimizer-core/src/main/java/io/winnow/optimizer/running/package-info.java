/** How a decision is run: on which threads, and where it can be held back or stopped. */
@NullMarked
package io.winnow.optimizer.running;

import org.jspecify.annotations.NullMarked;
