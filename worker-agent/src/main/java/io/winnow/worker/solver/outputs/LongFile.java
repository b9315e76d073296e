package io.winnow.worker.solver.outputs;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.winnow.model.text.Durations;
import io.winnow.model.text.Text;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A text file of any length, read from its end in blocks of whole lines. */
final class LongFile implements Closeable {
    private static final int BLOCK_BYTES = 64 << 10;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /**
     * @param text with each byte as one character, and LF for every line end
     * @param start its offset in the file
     */
    record Block(String text, long start) {}

    final String name;
    private final FileChannel channel;
    private final long deadline = System.nanoTime() + PATIENCE.toNanos();
    private long unread;

    LongFile(Path file, String name) throws IOException {
        this.name = name;
        this.channel = open(file);
        this.unread = channel.size();
    }

    /** A file in UTF-16 is first copied as UTF-8, in which a line end is one byte. */
    private static FileChannel open(Path file) throws IOException {
        Charset charset;
        try (InputStream head = Files.newInputStream(file)) {
            charset = Text.charset(head.readNBytes(4));
        }
        if (charset.equals(UTF_8)) {
            return FileChannel.open(file);
        }
        Path copy = file.resolveSibling("." + UUID.randomUUID());
        try (Reader text = new InputStreamReader(Files.newInputStream(file), charset);
                Writer out = new OutputStreamWriter(Files.newOutputStream(copy), UTF_8)) {
            text.transferTo(out);
        }
        return FileChannel.open(copy, StandardOpenOption.READ, StandardOpenOption.DELETE_ON_CLOSE);
    }

    boolean empty() throws IOException {
        return channel.size() == 0;
    }

    /** The lines before those of the last call; null at the start of the file. A longer line comes in pieces. */
    @Nullable
    Block previous() throws IOException, BadResults {
        checkTime();
        if (unread == 0) {
            return null;
        }
        long start = Math.max(0, unread - BLOCK_BYTES);
        String raw = read(start, (int) (unread - start));
        int cut = start == 0 ? 0 : firstLineEnd(raw);
        unread = start + cut;
        return new Block(plain(raw.substring(cut), unread), unread);
    }

    /** The first lines, each of them whole unless there is only one. */
    List<String> head() throws IOException {
        List<String> lines = decode(plain(read(0, BLOCK_BYTES), 0)).lines().toList();
        return channel.size() > BLOCK_BYTES && lines.size() > 1 ? lines.subList(0, lines.size() - 1) : lines;
    }

    private static int firstLineEnd(String raw) {
        int lf = raw.indexOf('\n');
        int end = (lf >= 0 ? lf : raw.indexOf('\r')) + 1;
        return end < raw.length() ? end : 0;
    }

    private static String plain(String raw, long start) {
        return (start == 0 && raw.startsWith("\u00ef\u00bb\u00bf") ? raw.substring(3) : raw)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** As UTF-8 where it is that, and else as it is, which is nearly Windows-1252. */
    static String decode(String bytes) {
        String text = new String(bytes.getBytes(StandardCharsets.ISO_8859_1), UTF_8);
        return text.indexOf(Text.UNREADABLE) < 0 ? text : bytes;
    }

    private String read(long start, int length) throws IOException {
        return new String(
                Channels.newInputStream(channel.position(start)).readNBytes(length), StandardCharsets.ISO_8859_1);
    }

    void checkTime() throws BadResults {
        if (System.nanoTime() - deadline > 0) {
            throw new BadResults(name + " could not be searched within " + Durations.format(PATIENCE));
        }
    }

    /** @param line within the block, from 0 */
    PrintedValue printed(String text, Block block, long line) {
        return new PrintedValue(text, name, () -> linesBefore(block.start()) + line + 1);
    }

    private long linesBefore(long offset) {
        try {
            long lines = 0;
            for (long start = 0; start < offset; start += BLOCK_BYTES) {
                int length = (int) Math.min(BLOCK_BYTES, offset - start);
                String raw = read(start, length + 1);
                for (int i = 0; i < length; i++) {
                    lines += raw.charAt(i) == '\n' || (raw.charAt(i) == '\r' && !raw.startsWith("\n", i + 1)) ? 1 : 0;
                }
            }
            return lines;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
