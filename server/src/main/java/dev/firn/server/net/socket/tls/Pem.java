package dev.firn.server.net.socket.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/**
 * Reads certificates and keys as openssl and ACME clients write them. Netty's own reader takes only
 * PKCS #8 keys, and cannot tell a key that belongs to another certificate, as one does halfway
 * through a renewal.
 */
final class Pem {
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_ZERO = {0x02, 0x01, 0x00};

  private Pem() {}

  /** At least one certificate, the server's own first. */
  static List<X509Certificate> chain(Path file) throws IOException {
    List<X509Certificate> chain = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (byte[] der : blocks(file, "CERTIFICATE")) {
        chain.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(der)));
      }
    } catch (CertificateException e) {
      throw new IOException(file + " holds a damaged certificate", e);
    }
    if (chain.isEmpty()) {
      throw new IOException(file + " holds no PEM certificate");
    }
    return chain;
  }

  /** The private half of {@code publicKey}. */
  static PrivateKey key(Path file, PublicKey publicKey) throws IOException {
    List<byte[]> keys = blocks(file, "PRIVATE KEY");
    for (String label : List.of("RSA PRIVATE KEY", "EC PRIVATE KEY")) {
      blocks(file, label).forEach(bare -> keys.add(toPkcs8(bare, publicKey)));
    }
    if (keys.isEmpty()) {
      throw new IOException(file + " holds no PEM private key without a passphrase");
    }
    String mismatch = file + " is not the key of the certificate";
    try {
      KeyFactory factory = KeyFactory.getInstance(publicKey.getAlgorithm());
      PrivateKey key = factory.generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
      if (!arePair(key, publicKey)) {
        throw new IOException(mismatch);
      }
      return key;
    } catch (GeneralSecurityException e) {
      throw new IOException(mismatch, e);
    }
  }

  private static boolean arePair(PrivateKey key, PublicKey publicKey)
      throws GeneralSecurityException {
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    signature.update(publicKey.getEncoded());
    byte[] signed = signature.sign();
    signature.initVerify(publicKey);
    signature.update(publicKey.getEncoded());
    return signature.verify(signed);
  }

  private static List<byte[]> blocks(Path file, String label) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException(file + " is not a file that can be read");
    }
    String text = Files.readString(file, ISO_8859_1);
    String begin = "-----BEGIN " + label + "-----";
    List<byte[]> blocks = new ArrayList<>();
    for (int at = text.indexOf(begin); at >= 0; at = text.indexOf(begin, at + 1)) {
      int end = text.indexOf("-----END " + label + "-----", at + begin.length());
      if (end < 0) {
        throw new IOException(file + " is cut short");
      }
      try {
        blocks.add(Base64.getMimeDecoder().decode(text.substring(at + begin.length(), end)));
      } catch (IllegalArgumentException e) {
        throw new IOException(file + " is damaged, or needs a passphrase", e);
      }
    }
    return blocks;
  }

  /** PKCS #8 is a bare key behind the name of its algorithm, with which a public key opens too. */
  private static byte[] toPkcs8(byte[] bare, PublicKey publicKey) {
    byte[] info = publicKey.getEncoded();
    int start = 2 + (info[1] < 0 ? info[1] & 0x7F : 0);
    byte[] algorithm = Arrays.copyOfRange(info, start, start + 2 + (info[start + 1] & 0x7F));
    return der(SEQUENCE, VERSION_ZERO, algorithm, der(OCTET_STRING, bare));
  }

  private static byte[] der(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length > 0xFF) {
      out.write(0x82);
      out.write(length >> Byte.SIZE);
    } else if (length > 0x7F) {
      out.write(0x81);
    }
    out.write(length);
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
