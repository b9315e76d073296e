/** A study on the user's side: its folder, its submission and its history file. */
@NullMarked
package io.winnow.cli.study;

import org.jspecify.annotations.NullMarked;
