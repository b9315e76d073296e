package io.winnow.cli.hosting;

import java.security.SecureRandom;
import java.util.HexFormat;

final class Secrets {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Secrets() {}

    /** 192 random bits, as text that needs no quoting in a URL or a shell. */
    static String generate() {
        byte[] bytes = new byte[24];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
