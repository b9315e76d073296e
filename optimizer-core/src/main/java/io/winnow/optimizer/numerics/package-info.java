/** Vectors, L-BFGS within a box, and the logarithms of normal tail moments. */
@NullMarked
package io.winnow.optimizer.numerics;

import org.jspecify.annotations.NullMarked;
