/** What all commands share: settings, exit codes and signals. */
@NullMarked
package io.winnow.worker.command;

import org.jspecify.annotations.NullMarked;
