/** The comparison of a solver's gradients with finite differences. */
@NullMarked
package io.winnow.cli.gradients;

import org.jspecify.annotations.NullMarked;
