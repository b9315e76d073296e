/** Shows a study to a person, while it runs and when it ends. */
@NullMarked
package io.winnow.cli.progress;

import org.jspecify.annotations.NullMarked;
