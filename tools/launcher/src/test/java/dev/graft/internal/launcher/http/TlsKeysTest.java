package dev.graft.internal.launcher.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.interfaces.ECPublicKey;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TlsKeysTest {
    private static final String PASSWORD = "changeit";

    @TempDir
    static Path folder;

    private static KeyStore original;

    @BeforeAll
    static void generate() throws Exception {
        for (String algorithm : List.of("RSA", "EC")) {
            Process keytool = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "keytool")
                                    .toString(),
                            "-genkeypair",
                            "-keyalg",
                            algorithm,
                            "-alias",
                            algorithm,
                            "-dname",
                            "CN=localhost",
                            "-keystore",
                            folder.resolve("keys.p12").toString(),
                            "-storepass",
                            PASSWORD)
                    .start();
            assertThat(keytool.waitFor()).isZero();
        }
        original = KeyStore.getInstance(folder.resolve("keys.p12").toFile(), PASSWORD.toCharArray());
    }

    private static String block(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der) + "\n-----END " + label + "-----\n";
    }

    private static String certificate(String algorithm) throws GeneralSecurityException {
        return block("CERTIFICATE", original.getCertificate(algorithm).getEncoded());
    }

    private static byte[] key(String algorithm) throws GeneralSecurityException {
        return original.getKey(algorithm, PASSWORD.toCharArray()).getEncoded();
    }

    private static TlsKeys read(Map<String, String> settings) {
        return TlsKeys.of(new LauncherSettings(settings::get, name -> null));
    }

    private static byte[] keyIn(String pem, Charset charset) throws Exception {
        TlsKeys keys = read(Map.of(
                "graft.https.certificate",
                Files.writeString(folder.resolve("server.pem"), pem, charset).toString()));
        return keys.store().getKey("server", keys.password().toCharArray()).getEncoded();
    }

    @ParameterizedTest
    @ValueSource(strings = {"RSA", "EC"})
    void aPemFileIsReadHoweverItWasSaved(String algorithm) throws Exception {
        String pem = certificate(algorithm) + block("PRIVATE KEY", key(algorithm));

        assertThat(keyIn(pem, UTF_8)).isEqualTo(key(algorithm));
        assertThat(keyIn("\uFEFFBag Attributes\r\n" + pem.replace("\n", " \r\n"), UTF_8))
                .isEqualTo(key(algorithm));
        assertThat(keyIn(pem, StandardCharsets.UTF_16)).isEqualTo(key(algorithm));
    }

    /** That form is the end of the newer one, which has a header of a fixed length. */
    @ParameterizedTest
    @CsvSource({"RSA, 26", "EC, 28"})
    void theOlderFormOfOpenSslIsRead(String algorithm, int header) throws Exception {
        byte[] key = key(algorithm);

        assertThat(keyIn(
                        block(algorithm + " PRIVATE KEY", Arrays.copyOfRange(key, header, key.length))
                                + certificate(algorithm),
                        UTF_8))
                .isEqualTo(key);
    }

    @Test
    void aKeyThatCannotServeIsRefusedWithTheReason() {
        assertThatThrownBy(() -> {
                    KeyPairGenerator other = KeyPairGenerator.getInstance("EC");
                    other.initialize(
                            ((ECPublicKey) original.getCertificate("EC").getPublicKey()).getParams());
                    keyIn(
                            certificate("EC")
                                    + block(
                                            "PRIVATE KEY",
                                            other.generateKeyPair().getPrivate().getEncoded()),
                            UTF_8);
                })
                .hasMessageContaining("belongs to another certificate");
        assertThatThrownBy(() -> keyIn(certificate("EC") + block("ENCRYPTED PRIVATE KEY", key("EC")), UTF_8))
                .hasMessageContaining("it is encrypted");
        assertThatThrownBy(() -> keyIn("no certificate", UTF_8)).hasMessageContaining("it has no BEGIN CERTIFICATE");
    }

    @Test
    void aWrongPasswordIsNotRepeated() {
        assertThatThrownBy(() -> read(Map.of(
                        "graft.https.keyStore",
                        folder.resolve("keys.p12").toString(),
                        "graft.https.keyStorePassword",
                        "hunter2")))
                .hasMessageContaining("cannot be opened")
                .hasMessageNotContaining("hunter2");
    }
}
