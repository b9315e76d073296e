package io.winnow.model.study;

import java.lang.ref.WeakReference;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An ordered map that cannot be changed, for the designs and outputs of a history. All maps with the same names share
 * them, so a number takes eight bytes where a {@link java.util.LinkedHashMap} takes about seventy.
 */
public final class CompactMap<V> extends AbstractMap<String, V> {
    private static final byte DOUBLE = 0;
    private static final byte LONG = 1;
    private static final byte OTHER = 2;
    private static final Object[] NO_OTHERS = {};

    private final Layout layout;
    /** A number's bits, or the place of any other value among the {@link #others}. */
    private final long[] bits;

    private final @Nullable Object[] others;

    private CompactMap(Map<String, ? extends V> given) {
        String[] names = new String[given.size()];
        byte[] kinds = new byte[names.length];
        List<@Nullable Object> rest = new ArrayList<>();
        bits = new long[names.length];
        int place = 0;
        for (Map.Entry<String, ? extends V> entry : given.entrySet()) {
            Object value = entry.getValue();
            names[place] = entry.getKey();
            if (value instanceof Double number) {
                kinds[place] = DOUBLE;
                bits[place] = Double.doubleToRawLongBits(number);
            } else if (value instanceof Long || value instanceof Integer) {
                kinds[place] = LONG;
                bits[place] = ((Number) value).longValue();
            } else {
                kinds[place] = OTHER;
                bits[place] = rest.size();
                rest.add(value instanceof String label ? label.intern() : value);
            }
            place++;
        }
        layout = new Layout(names, kinds).shared();
        others = rest.isEmpty() ? NO_OTHERS : rest.toArray();
    }

    /** In the same order, and with a Long for each Integer. */
    public static <V> Map<String, V> copyOf(Map<String, V> map) {
        return map instanceof CompactMap ? map : new CompactMap<>(map);
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // It is the value that was given.
    private V value(int place) {
        return (V)
                switch (layout.kinds[place]) {
                    case DOUBLE -> (Object) Double.longBitsToDouble(bits[place]);
                    case LONG -> (Object) bits[place];
                    default -> others[(int) bits[place]];
                };
    }

    @Override
    public @Nullable V get(@Nullable Object name) {
        Integer place = layout.places.get(name);
        return place == null ? null : value(place);
    }

    @Override
    public boolean containsKey(@Nullable Object name) {
        return layout.places.containsKey(name);
    }

    @Override
    public int size() {
        return bits.length;
    }

    @Override
    public Set<Map.Entry<String, V>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return bits.length;
            }

            @Override
            public Iterator<Map.Entry<String, V>> iterator() {
                return ComputedList.<Map.Entry<String, V>>of(
                                bits.length, place -> new SimpleImmutableEntry<>(layout.names[place], value(place)))
                        .iterator();
            }
        };
    }

    /** The names of a map, and the kinds of their values. */
    private static final class Layout {
        private static final Map<Layout, WeakReference<Layout>> IN_USE = new WeakHashMap<>();

        final String[] names;
        final byte[] kinds;
        final Map<String, Integer> places = new HashMap<>();
        private final int hash;

        Layout(String[] names, byte[] kinds) {
            this.names = names;
            this.kinds = kinds;
            hash = 31 * Arrays.hashCode(names) + Arrays.hashCode(kinds);
        }

        /** The equal one that other maps have, or else this one. */
        Layout shared() {
            synchronized (IN_USE) {
                WeakReference<Layout> reference = IN_USE.get(this);
                Layout known = reference == null ? null : reference.get();
                if (known != null) {
                    return known;
                }
                for (int place = 0; place < names.length; place++) {
                    places.put(names[place], place);
                }
                IN_USE.put(this, new WeakReference<>(this));
                return this;
            }
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Layout that && Arrays.equals(names, that.names) && Arrays.equals(kinds, that.kinds);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
