/** Publishes queued evaluations to the broker in a fair order, and again when it loses them. */
@NullMarked
package io.winnow.service.dispatch;

import org.jspecify.annotations.NullMarked;
