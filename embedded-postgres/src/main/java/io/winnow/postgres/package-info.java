/** Runs a PostgreSQL server from binaries on the class path, for the commands and for the service's tests. */
@NullMarked
package io.winnow.postgres;

import org.jspecify.annotations.NullMarked;
