/** Compares strategies on test problems, on a simulated farm and clock. Start at {@link io.winnow.benchmarks.Bench}. */
@NullMarked
package io.winnow.benchmarks;

import org.jspecify.annotations.NullMarked;
