package io.winnow.service.runtime;

import io.winnow.model.text.Causes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.pem.PemContent;

/**
 * Where a server listens.
 *
 * @param port 0 for any free one
 * @param tls null for plain text
 * @param basePath what stands before every route, such as {@code /winnow}; empty for nothing
 */
public record Listener(String host, int port, @Nullable Tls tls, String basePath) {
    public static final String LOOPBACK = "127.0.0.1";

    public Listener(String host, int port, @Nullable Tls tls) {
        this(host, port, tls, "");
    }

    /** Two PEM files: the certificate followed by its chain, and the private key. */
    public record Tls(Path certificate, Path key) {
        /** @throws IllegalArgumentException if the files cannot be read */
        public byte[] pkcs12(String password) {
            try {
                KeyStore store = KeyStore.getInstance("PKCS12");
                store.load(null, null);
                store.setKeyEntry(
                        "winnow",
                        PemContent.load(key).getPrivateKey(),
                        password.toCharArray(),
                        PemContent.load(certificate).getCertificates().toArray(X509Certificate[]::new));
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                store.store(bytes, password.toCharArray());
                return bytes.toByteArray();
            } catch (IOException | GeneralSecurityException | IllegalStateException e) {
                throw new IllegalArgumentException(Causes.of(e), e);
            }
        }
    }
}
