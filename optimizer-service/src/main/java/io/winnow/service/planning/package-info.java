/** Asks the optimizer for each study's next iteration, and stores it. */
@NullMarked
package io.winnow.service.planning;

import org.jspecify.annotations.NullMarked;
