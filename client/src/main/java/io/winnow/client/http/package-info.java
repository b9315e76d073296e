/** The HTTP client of the coordinator. */
@NullMarked
package io.winnow.client.http;

import org.jspecify.annotations.NullMarked;
