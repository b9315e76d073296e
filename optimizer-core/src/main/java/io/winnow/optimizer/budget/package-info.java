/** What a study may still propose, and when it stops. */
@NullMarked
package io.winnow.optimizer.budget;

import org.jspecify.annotations.NullMarked;
