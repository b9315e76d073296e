package io.winnow.cli;

import io.winnow.client.command.BadInput;
import java.util.UUID;

final class Ids {
    private Ids() {}

    /** Stricter than {@link UUID#fromString}, which takes an id that was cut short for another one. */
    static UUID parse(String text) {
        if (!text.strip().matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
            // Not quoted, as what stands in its place may be a token.
            throw new BadInput("ID must be an id of 36 characters, as 'list' and 'token list' print them.");
        }
        return UUID.fromString(text.strip());
    }
}
