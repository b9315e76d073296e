/** Publishes queued evaluations to the broker, and again when it loses them. */
@NullMarked
package io.winnow.service.dispatch;

import org.jspecify.annotations.NullMarked;
