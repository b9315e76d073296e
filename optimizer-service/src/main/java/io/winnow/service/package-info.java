/** Starts and stops the coordinator. */
@NullMarked
package io.winnow.service;

import org.jspecify.annotations.NullMarked;
