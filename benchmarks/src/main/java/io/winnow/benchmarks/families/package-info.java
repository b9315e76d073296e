/** Families of test problems, whose seed draws the instance, so that no optimizer can learn them by heart. */
@NullMarked
package io.winnow.benchmarks.families;

import org.jspecify.annotations.NullMarked;
