/** Predictions, checks and sections of the models, for people to look at. */
@NullMarked
package io.winnow.optimizer.analysis;

import org.jspecify.annotations.NullMarked;
