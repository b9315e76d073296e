package io.winnow.model.study;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;

/** A list that makes an entry each time that it is asked for, and so holds none. */
public final class ComputedList<T> extends AbstractList<T> {
    private final int size;
    private final IntFunction<T> entry;

    private ComputedList(int size, IntFunction<T> entry) {
        this.size = size;
        this.entry = entry;
    }

    public static <T> List<T> of(int size, IntFunction<T> entry) {
        return new ComputedList<>(size, entry);
    }

    /** @param sources with quick access by place */
    public static <S, T> List<T> of(List<S> sources, Function<S, T> entry) {
        return of(sources.size(), place -> entry.apply(sources.get(place)));
    }

    @Override
    public T get(int place) {
        return entry.apply(Objects.checkIndex(place, size));
    }

    @Override
    public int size() {
        return size;
    }
}
