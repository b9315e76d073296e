/** Reads tables of earlier runs, as people and other programs save them. */
@NullMarked
package io.winnow.imports;

import org.jspecify.annotations.NullMarked;
