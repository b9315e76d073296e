/** What the coordinator and the workers say to each other. */
@NullMarked
package io.winnow.model.work;

import org.jspecify.annotations.NullMarked;
