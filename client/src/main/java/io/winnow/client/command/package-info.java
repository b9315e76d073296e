/** What all commands share: settings, exit codes and signals. */
@NullMarked
package io.winnow.client.command;

import org.jspecify.annotations.NullMarked;
