/** Runs one solver by the solver protocol. Knows nothing of the coordinator. */
@NullMarked
package io.winnow.worker.solver;

import org.jspecify.annotations.NullMarked;
