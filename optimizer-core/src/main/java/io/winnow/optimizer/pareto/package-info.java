/** Fronts of several objectives, all minimised: dominance, the hypervolume, and the region that a front leaves to gain. */
@NullMarked
package io.winnow.optimizer.pareto;

import org.jspecify.annotations.NullMarked;
