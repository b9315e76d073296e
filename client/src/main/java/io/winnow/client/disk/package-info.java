/** Files that must survive a crash, and folders that one process owns. */
@NullMarked
package io.winnow.client.disk;

import org.jspecify.annotations.NullMarked;
