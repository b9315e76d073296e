/** Filter-GEI and the paper's rivals, which wait for a whole batch before they plan the next. */
@NullMarked
package io.winnow.optimizer.strategy.batch;

import org.jspecify.annotations.NullMarked;
