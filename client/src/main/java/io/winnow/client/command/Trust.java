package io.winnow.client.command;

import io.winnow.model.text.Causes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** Makes HTTPS and AMQPS trust the certificates in {@code WINNOW_CA_FILE}, in place of the platform's. */
final class Trust {
    private Trust() {}

    static void install() {
        Environment.setting("WINNOW_CA_FILE").ifPresent(file -> {
            try (InputStream pem = Files.newInputStream(Path.of(file))) {
                KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
                store.load(null, null);
                for (Certificate certificate :
                        CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                    store.setCertificateEntry(Integer.toString(store.size()), certificate);
                }
                if (store.size() == 0) {
                    throw new IOException("it is empty");
                }
                TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
                trust.init(store);
                SSLContext context = SSLContext.getInstance("TLS");
                context.init(null, trust.getTrustManagers(), null);
                SSLContext.setDefault(context);
            } catch (IOException | GeneralSecurityException e) {
                throw new BadInput("WINNOW_CA_FILE must be a PEM file of certificates: " + Causes.of(e));
            }
        });
    }
}
