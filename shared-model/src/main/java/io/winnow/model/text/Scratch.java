package io.winnow.model.text;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Bytes that are written once and read back, by one thread at a time. Past a mebibyte they lie in a temporary file. That
 * has no name, so nothing is left of it when the process is killed.
 */
public final class Scratch implements AutoCloseable {
    public static final Path SYSTEM_FOLDER = Path.of(System.getProperty("java.io.tmpdir"));

    private static final int IN_MEMORY = 1 << 20;
    private static final int READ_AHEAD = 1 << 14;

    /** The fault of the disk, and not of what was written. */
    public static final class Failure extends UncheckedIOException {
        private static final long serialVersionUID = 1L;

        public Failure(Path folder, IOException cause) {
            super("Cannot use a temporary file in " + folder + ": " + Causes.of(cause), cause);
        }
    }

    private final Path folder;
    private @Nullable RandomAccessFile file;
    private long inFile;
    /** What follows the file's content. */
    private byte[] tail = new byte[256];

    private int inTail;

    public Scratch(Path folder) {
        this.folder = folder;
    }

    public long size() {
        return inFile + inTail;
    }

    public void append(byte[] bytes) {
        append(bytes, 0, bytes.length);
    }

    private void append(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            int part = Math.min(length - done, room());
            System.arraycopy(bytes, offset + done, tail, inTail, part);
            inTail += part;
            done += part;
        }
    }

    /** Makes room in the tail for at least one byte, and says for how many. */
    private int room() {
        if (inTail == IN_MEMORY) {
            spill();
        } else if (inTail == tail.length) {
            tail = Arrays.copyOf(tail, 2 * tail.length);
        }
        return tail.length - inTail;
    }

    private void spill() {
        try {
            if (file == null) {
                Path path = Files.createTempFile(folder, "winnow-", ".tmp");
                try {
                    file = new RandomAccessFile(path.toFile(), "rw");
                } finally {
                    Files.delete(path);
                }
            }
            file.seek(inFile);
            file.write(tail, 0, inTail);
        } catch (IOException e) {
            throw new Failure(folder, e);
        }
        inFile += inTail;
        inTail = 0;
    }

    /** It appends, and needs no closing. */
    public OutputStream output() {
        return new OutputStream() {
            @Override
            public void write(int value) {
                room();
                tail[inTail++] = (byte) value;
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                append(bytes, offset, length);
            }
        };
    }

    /** Fewer, if it ends before. */
    public byte[] read(long position, int length) {
        byte[] bytes = new byte[(int) Math.min(length, size() - position)];
        int stored = (int) Math.max(0, Math.min(bytes.length, inFile - position));
        try {
            if (stored > 0) {
                requireNonNull(file).seek(position);
                file.readFully(bytes, 0, stored);
            }
        } catch (IOException e) {
            throw new Failure(folder, e);
        }
        if (stored < bytes.length) {
            System.arraycopy(tail, (int) (position + stored - inFile), bytes, stored, bytes.length - stored);
        }
        return bytes;
    }

    /** It needs no closing. */
    public InputStream from(long start) {
        return new InputStream() {
            private long next = start;
            private ByteBuffer ahead = ByteBuffer.allocate(0);

            private boolean ended() {
                if (!ahead.hasRemaining()) {
                    ahead = ByteBuffer.wrap(Scratch.this.read(next, READ_AHEAD));
                    next += ahead.remaining();
                }
                return !ahead.hasRemaining();
            }

            @Override
            public int read() {
                return ended() ? -1 : Byte.toUnsignedInt(ahead.get());
            }

            @Override
            public int read(byte[] bytes, int offset, int length) {
                if (length > 0 && ended()) {
                    return -1;
                }
                int part = Math.min(length, ahead.remaining());
                ahead.get(bytes, offset, part);
                return part;
            }
        };
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new Failure(folder, e);
        }
    }
}
