package io.winnow.client.http;

/** The coordinator understood a request and said no, or a proxy found it too large. Unlike an {@link IOException}, asking again will not help. */
public final class Refusal extends RuntimeException {
    public static final int TOO_LARGE = 413;

    private static final long serialVersionUID = 1L;

    private final int status;

    Refusal(int status, String message) {
        super(message);
        this.status = status;
    }

    public int status() {
        return status;
    }

    /** Whether the token was refused, and not the request. */
    public boolean denied() {
        return status == 401 || status == 403;
    }

    public boolean badInput() {
        return !denied();
    }
}
