/** What the coordinator shows to Prometheus. */
@NullMarked
package io.winnow.service.metrics;

import org.jspecify.annotations.NullMarked;
