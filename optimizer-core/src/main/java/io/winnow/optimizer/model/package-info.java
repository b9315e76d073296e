/** The models of a study: its outputs, its constraints and its failures, with or without the pending runs. */
@NullMarked
package io.winnow.optimizer.model;

import org.jspecify.annotations.NullMarked;
