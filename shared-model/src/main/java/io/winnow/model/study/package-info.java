/** What a study asks for. Each record refuses values that make no sense. */
@NullMarked
package io.winnow.model.study;

import org.jspecify.annotations.NullMarked;
