/** Who the workers are, how their runs have gone, and which of their slots can take a job. */
@NullMarked
package io.winnow.service.workers;

import org.jspecify.annotations.NullMarked;
