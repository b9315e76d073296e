/** What a study has run, and why it ended. */
@NullMarked
package io.winnow.model.history;

import org.jspecify.annotations.NullMarked;
