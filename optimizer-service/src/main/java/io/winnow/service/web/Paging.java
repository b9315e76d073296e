package io.winnow.service.web;

import static java.util.Objects.requireNonNullElse;

import io.winnow.model.api.Page;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** The {@code offset} and {@code limit} parameters of a list. */
public final class Paging {
    private static final int DEFAULT_LIMIT = 100;

    private final int offset;
    private final int limit;

    public Paging(@Nullable Integer offset, @Nullable Integer limit) {
        this.offset = requireNonNullElse(offset, 0);
        this.limit = requireNonNullElse(limit, DEFAULT_LIMIT);
    }

    public <T> Page<T> of(List<T> all) {
        return of((from, most) -> all.stream().skip(from).limit(most), all::size);
    }

    /** @param fetch gives the entries for an offset and a limit */
    public <T> Page<T> of(BiFunction<Integer, Integer, Stream<T>> fetch, LongSupplier total) {
        if (offset < 0 || limit < 1 || limit > Page.MAX_LIMIT) {
            throw new Refused(
                    HttpStatus.BAD_REQUEST,
                    "offset must not be negative, and limit must be 1 to " + Page.MAX_LIMIT + ".");
        }
        return new Page<>(fetch.apply(offset, limit).toList(), offset, total.getAsLong());
    }
}
