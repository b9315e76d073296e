package io.winnow.postgres;

import java.io.IOException;

/** The embedded PostgreSQL cannot run on this machine, or as this user. */
public final class UnsupportedMachineException extends IOException {
    private static final long serialVersionUID = 1;

    UnsupportedMachineException(String message) {
        super(message);
    }
}
