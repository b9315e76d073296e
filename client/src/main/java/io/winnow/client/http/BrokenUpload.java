package io.winnow.client.http;

import java.io.IOException;

/** The connection was closed with no answer while a body was on its way, which is how some proxies refuse a large one. */
public final class BrokenUpload extends IOException {
    private static final long serialVersionUID = 1L;

    BrokenUpload(String failures) {
        super("The connection was closed during an upload to " + failures + ". If that happens each time, a proxy"
                + " probably limits the size of requests. " + ForeignAnswers.RAISE_LIMIT);
    }
}
