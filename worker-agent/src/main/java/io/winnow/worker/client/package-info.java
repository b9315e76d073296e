/** The HTTP client of the coordinator. */
@NullMarked
package io.winnow.worker.client;

import org.jspecify.annotations.NullMarked;
