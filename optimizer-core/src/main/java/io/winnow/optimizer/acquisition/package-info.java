/** Acquisition functions, and their maximisation. */
@NullMarked
package io.winnow.optimizer.acquisition;

import org.jspecify.annotations.NullMarked;
