/** How the lines of a table in text become cells, for imports and output rules alike. */
@NullMarked
package io.winnow.model.table;

import org.jspecify.annotations.NullMarked;
