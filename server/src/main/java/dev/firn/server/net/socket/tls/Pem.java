package dev.firn.server.net.socket.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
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
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.util.encoders.DecoderException;
import org.bouncycastle.util.io.pem.PemObject;
import org.bouncycastle.util.io.pem.PemReader;

/**
 * Reads certificates and keys as openssl and ACME clients write them. Netty's own reader takes
 * neither traditional nor Ed25519 keys, and cannot tell a key that belongs to another certificate,
 * as one does halfway through a renewal.
 */
final class Pem {

  private static final String PKCS8 = "PRIVATE KEY";
  private static final Set<String> KEY_LABELS = Set.of(PKCS8, "RSA PRIVATE KEY", "EC PRIVATE KEY");

  private Pem() {}

  /** At least one certificate, the server's own first. */
  static List<X509Certificate> chain(Path file) throws IOException {
    List<X509Certificate> chain = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (PemObject block : blocks(file)) {
        if (block.getType().equals("CERTIFICATE")) {
          chain.add(
              (X509Certificate)
                  factory.generateCertificate(new ByteArrayInputStream(block.getContent())));
        }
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
    PemObject block =
        blocks(file).stream()
            .filter(Pem::isPlainKey)
            .findFirst()
            .orElseThrow(
                () -> new IOException(file + " holds no PEM private key without a passphrase"));
    String mismatch = file + " is not the key of the certificate";
    try {
      KeyFactory factory = KeyFactory.getInstance(publicKey.getAlgorithm());
      PrivateKey key = factory.generatePrivate(new PKCS8EncodedKeySpec(toPkcs8(block, publicKey)));
      if (!arePair(key, publicKey)) {
        throw new IOException(mismatch);
      }
      return key;
    } catch (GeneralSecurityException | IllegalArgumentException e) {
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

  private static List<PemObject> blocks(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      throw new IOException(file + " is not a file that can be read");
    }
    // Editors leave byte-order marks and indentation, and "cat" joins files that have no last line
    // end.
    String text =
        Files.readString(file, ISO_8859_1)
            .replace("-----BEGIN ", "\n-----BEGIN ")
            .replace("-----END ", "\n-----END ");
    List<PemObject> blocks = new ArrayList<>();
    try (PemReader reader = new PemReader(new StringReader(text))) {
      for (PemObject block = reader.readPemObject();
          block != null;
          block = reader.readPemObject()) {
        blocks.add(block);
      }
    } catch (IOException e) {
      throw new IOException(file + " is cut short", e);
    } catch (DecoderException e) {
      throw new IOException(file + " is damaged", e);
    }
    return blocks;
  }

  /** A traditional key with a passphrase keeps its label, and names its cipher in headers. */
  private static boolean isPlainKey(PemObject block) {
    return KEY_LABELS.contains(block.getType()) && block.getHeaders().isEmpty();
  }

  /**
   * PKCS #8 is a traditional key behind the name of its algorithm, which the public key has too.
   */
  private static byte[] toPkcs8(PemObject key, PublicKey publicKey) throws InvalidKeySpecException {
    if (key.getType().equals(PKCS8)) {
      return key.getContent();
    }
    try {
      return new PrivateKeyInfo(
              SubjectPublicKeyInfo.getInstance(publicKey.getEncoded()).getAlgorithm(),
              ASN1Primitive.fromByteArray(key.getContent()))
          .getEncoded();
    } catch (IOException e) {
      throw new InvalidKeySpecException(e);
    }
  }
}
