/** Runs a coordinator on this machine, with the embedded PostgreSQL and broker unless servers are given. */
@NullMarked
package io.winnow.cli.hosting;

import org.jspecify.annotations.NullMarked;
