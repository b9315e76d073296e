/** Tests of the whole product, by subject. They are all under {@code src/test}, and nothing here is shipped. */
@NullMarked
package io.winnow.system;

import org.jspecify.annotations.NullMarked;
