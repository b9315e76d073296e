/** A history as training data: which runs are used, and their transformed values. */
@NullMarked
package io.winnow.optimizer.data;

import org.jspecify.annotations.NullMarked;
