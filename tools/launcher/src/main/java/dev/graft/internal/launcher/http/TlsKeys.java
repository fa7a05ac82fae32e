package dev.graft.internal.launcher.http;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The certificate and the key of HTTPS, from PEM files or from a key store. */
public final class TlsKeys {
    private static final String CERTIFICATE = "graft.https.certificate";
    private static final String KEY = "graft.https.key";
    private static final String STORE = "graft.https.keyStore";
    private static final String PASSWORD = "graft.https.keyStorePassword";

    private final KeyStore store;
    private final String password;

    private TlsKeys(KeyStore store, String password) {
        this.store = store;
        this.password = password;
    }

    /** Null if the settings name none. */
    static @Nullable TlsKeys of(LauncherSettings settings) {
        boolean pem =
                !settings.text(CERTIFICATE).isEmpty() || !settings.text(KEY).isEmpty();
        if (settings.text(STORE).isEmpty()) {
            return pem ? ofPem(settings) : null;
        }
        if (pem) {
            throw settings.refusal(
                    STORE, "PEM files are given too", "Remove either this, or " + CERTIFICATE + " and " + KEY);
        }
        return ofStore(settings);
    }

    private static TlsKeys ofStore(LauncherSettings settings) {
        char[] password = settings.verbatim(PASSWORD).toCharArray();
        try {
            KeyStore store = KeyStore.getInstance(new File(settings.text(STORE)).getAbsoluteFile(), password);
            for (String alias : Collections.list(store.aliases())) {
                if (store.getKey(alias, password) instanceof PrivateKey) {
                    return new TlsKeys(store, new String(password));
                }
            }
            throw settings.refusal(STORE, "It has no private key", "Name the store that has the server's key");
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw settings.refusal(
                    STORE,
                    "It cannot be opened: " + e.getMessage(),
                    "Name a PKCS #12 or JKS file, and give its password in " + PASSWORD);
        }
    }

    private static TlsKeys ofPem(LauncherSettings settings) {
        if (settings.text(CERTIFICATE).isEmpty()) {
            throw settings.refusal(KEY, "It has no certificate", "Set " + CERTIFICATE + " too");
        }
        List<Certificate> chain = new ArrayList<>();
        try {
            for (byte[] block : PemFile.read(Path.of(settings.text(CERTIFICATE)).toAbsolutePath())
                    .certificates()) {
                chain.add(CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw settings.refusal(
                    CERTIFICATE,
                    "It cannot be read: " + e,
                    "Name a PEM file with the certificate, followed by its chain");
        }
        // One file may have both.
        String keySetting = settings.text(KEY).isEmpty() ? CERTIFICATE : KEY;
        try {
            PrivateKey key = PemFile.read(Path.of(settings.text(keySetting)).toAbsolutePath())
                    .keyOf(chain.get(0).getPublicKey());
            String password = UUID.randomUUID().toString();
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            store.setKeyEntry("server", key, password.toCharArray(), chain.toArray(Certificate[]::new));
            return new TlsKeys(store, password);
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw settings.refusal(
                    keySetting,
                    "It gives no key: " + e,
                    "Set " + KEY + " to a PEM file with the certificate's key, without a password");
        }
    }

    public KeyStore store() {
        return store;
    }

    public String password() {
        return password;
    }
}
