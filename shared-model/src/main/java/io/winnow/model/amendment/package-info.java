/** What a change of a study is, and what becomes of the runs so far. */
@NullMarked
package io.winnow.model.amendment;

import org.jspecify.annotations.NullMarked;
