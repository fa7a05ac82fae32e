package dev.graft.internal.launcher.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The certificates and keys in a PEM file. */
record PemFile(String text) {
    private static final int LONGEST = 1 << 20;
    private static final int SEQUENCE = 0x30;
    private static final int OCTET_STRING = 0x04;
    private static final byte[] VERSION_0 = {2, 1, 0};

    static PemFile read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            // Without the zeros, a file that was saved as UTF-16 reads like any other.
            return new PemFile(new String(in.readNBytes(LONGEST), StandardCharsets.ISO_8859_1).replace("\0", ""));
        }
    }

    /** At least one. */
    List<byte[]> certificates() throws IOException {
        List<byte[]> all = blocks("CERTIFICATE");
        if (all.isEmpty()) {
            throw new IOException("it has no BEGIN CERTIFICATE");
        }
        return all;
    }

    /** Fails unless the file has the private key that belongs to a public one. */
    PrivateKey keyOf(PublicKey certified) throws GeneralSecurityException {
        byte[] encoded = Stream.concat(
                        blocks("PRIVATE KEY").stream(),
                        blocks("(?:RSA|EC) PRIVATE KEY").stream().map(key -> asPkcs8(key, certified)))
                .findFirst()
                .orElseThrow(() -> new InvalidKeyException(
                        text.contains("ENCRYPTED") ? "it is encrypted" : "it has no BEGIN PRIVATE KEY"));
        PrivateKey key =
                KeyFactory.getInstance(certified.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(encoded));
        requirePair(key, certified);
        return key;
    }

    /** The server would start, and fail each handshake. */
    private static void requirePair(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        String algorithm = Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA")
                .get(key.getAlgorithm());
        if (algorithm != null) {
            Signature signature = Signature.getInstance(algorithm);
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certified);
            if (!signature.verify(signed)) {
                throw new InvalidKeyException("it belongs to another certificate");
            }
        }
    }

    private List<byte[]> blocks(String label) {
        return Pattern.compile("-----BEGIN " + label + "-----([A-Za-z0-9+/=\\s]*+)-----END")
                .matcher(text)
                .results()
                .map(found -> Base64.getMimeDecoder().decode(found.group(1)))
                .toList();
    }

    /** Java reads only PKCS #8. That is OpenSSL's older form behind the name of the algorithm, which the public key has too. */
    private static byte[] asPkcs8(byte[] key, PublicKey certified) {
        ByteBuffer publicKey = ByteBuffer.wrap(certified.getEncoded());
        skipToContent(publicKey);
        int start = publicKey.position();
        int length = skipToContent(publicKey);
        byte[] algorithm = Arrays.copyOfRange(certified.getEncoded(), start, publicKey.position() + length);
        return element(SEQUENCE, VERSION_0, algorithm, element(OCTET_STRING, key));
    }

    /** Steps over the tag and the length of a DER element, and returns the length. */
    private static int skipToContent(ByteBuffer der) {
        der.get();
        int first = Byte.toUnsignedInt(der.get());
        if (first < 0x80) {
            return first;
        }
        byte[] digits = new byte[first - 0x80];
        der.get(digits);
        return new BigInteger(1, digits).intValue();
    }

    private static byte[] element(int tag, byte[]... parts) {
        int length = Stream.of(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream der = new ByteArrayOutputStream();
        der.write(tag);
        if (length > 0xFF) {
            der.write(0x82);
            der.write(length >> 8);
        } else if (length > 0x7F) {
            der.write(0x81);
        }
        der.write(length);
        Stream.of(parts).forEach(der::writeBytes);
        return der.toByteArray();
    }
}
