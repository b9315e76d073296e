/** Decoding, spelling and JSON, shared by every part that reads or writes for people. */
@NullMarked
package io.winnow.model.text;

import org.jspecify.annotations.NullMarked;
