package io.winnow.model.api;

import java.util.List;

/**
 * A stretch of a list.
 *
 * @param offset how many entries of the list come before these
 * @param total the length of the whole list
 */
public record Page<T>(List<T> items, long offset, long total) {
    public static final int MAX_LIMIT = 1000;
}
