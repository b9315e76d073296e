package io.winnow.imports;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.text.Scratch;
import io.winnow.model.text.Text;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table's text, with LF for every line end. Only one page of it is in memory. */
final class PagedText implements CharSequence, AutoCloseable {
    private static final int PAGE = 1 << 16;
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final byte[] UTF_8_MARK = "\uFEFF".getBytes(UTF_8);

    /** @param wide whether it has two bytes for each character, and not one */
    private record Page(long position, int bytes, boolean wide) {}

    private final Scratch store;
    private final List<Page> pages = new ArrayList<>();
    private int length;
    private boolean unreadable;
    private boolean binary;

    private String loaded = "";
    private int loadedFrom;

    private PagedText(Path folder) {
        store = new Scratch(folder);
    }

    /** Numbers and the study's names are ASCII, so a wrong guess at the code page can spoil only other columns. */
    static PagedText decode(Scratch content, Path folder) throws IOException {
        Charset charset = Text.charset(content.read(0, 4));
        PagedText text = of(new InputStreamReader(content.from(0), charset), folder);
        if (!text.unreadable || !charset.equals(UTF_8)) {
            return text;
        }
        text.close();
        boolean marked = Arrays.equals(content.read(0, UTF_8_MARK.length), UTF_8_MARK);
        return of(new InputStreamReader(content.from(marked ? UTF_8_MARK.length : 0), WINDOWS), folder);
    }

    private static PagedText of(Reader source, Path folder) throws IOException {
        PagedText text = new PagedText(folder);
        try {
            text.fill(source);
            return text;
        } catch (IOException | RuntimeException e) {
            text.close();
            throw e;
        }
    }

    private void fill(Reader source) throws IOException {
        char[] given = new char[PAGE];
        char[] page = new char[PAGE];
        int size = 0;
        int before = -1;
        for (int count = source.read(given); count >= 0; count = source.read(given)) {
            for (int i = 0; i < count; i++) {
                char c = given[i];
                if (!(c == '\n' && before == '\r') && !(c == '\uFEFF' && before < 0)) {
                    page[size++] = c == '\r' ? '\n' : c;
                }
                before = c;
                if (size == PAGE) {
                    add(new String(page));
                    size = 0;
                }
            }
        }
        add(new String(page, 0, size));
    }

    private void add(String page) {
        unreadable |= page.indexOf(Text.UNREADABLE) >= 0;
        binary |= page.indexOf('\0') >= 0;
        byte[] bytes = page.getBytes(ISO_8859_1);
        boolean wide = !new String(bytes, ISO_8859_1).equals(page);
        if (wide) {
            // Not by a charset, which would spoil a pair of surrogates that the page's end parts.
            bytes = new byte[Character.BYTES * page.length()];
            ByteBuffer.wrap(bytes).asCharBuffer().put(page);
        }
        pages.add(new Page(store.size(), bytes.length, wide));
        store.append(bytes);
        length += page.length();
    }

    /** Whether it has a zero, as no text does. */
    boolean binary() {
        return binary;
    }

    @Override
    public int length() {
        return length;
    }

    @Override
    public char charAt(int place) {
        turnTo(place);
        return loaded.charAt(place - loadedFrom);
    }

    private void turnTo(int place) {
        if (place < loadedFrom || place >= loadedFrom + loaded.length()) {
            load(place / PAGE);
        }
    }

    private void load(int number) {
        Page page = pages.get(number);
        byte[] bytes = store.read(page.position(), page.bytes());
        loaded = page.wide() ? ByteBuffer.wrap(bytes).asCharBuffer().toString() : new String(bytes, ISO_8859_1);
        loadedFrom = number * PAGE;
    }

    @Override
    public String subSequence(int start, int end) {
        if (start >= loadedFrom && end <= loadedFrom + loaded.length()) {
            return loaded.substring(start - loadedFrom, end - loadedFrom);
        }
        List<String> parts = new ArrayList<>();
        for (int at = start; at < end; at = loadedFrom + PAGE) {
            turnTo(at);
            parts.add(loaded.substring(at - loadedFrom, Math.min(end - loadedFrom, PAGE)));
        }
        return String.join("", parts);
    }

    @Override
    public String toString() {
        return subSequence(0, length);
    }

    @Override
    public void close() {
        store.close();
    }
}
