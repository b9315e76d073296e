package io.winnow.client.command;

import java.util.function.Supplier;

/** A mistake in what the user gave, which ends a command with exit code 2. */
public final class BadInput extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInput(String message) {
        super(message);
    }

    /** Calls a parser or constructor, and blames its refusal on the named setting. */
    public static <T> T check(String setting, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (IllegalArgumentException e) {
            throw new BadInput(setting + ": " + e.getMessage());
        }
    }
}
