package dev.firn.builtins.password;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;

/**
 * Genesis's {@code $2$} hash, which is the scheme of FreeBSD's MD5-crypt over SHA-1. It takes well
 * under a millisecond, so it runs in the calling task, which is then not interrupted, as in
 * Genesis.
 */
final class GenesisHash {
  static final String PREFIX = "$2$";

  private static final String ALPHABET =
      "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  private static final int SALT_LENGTH = 8;
  private static final int ROUNDS = 1000;

  /** Every round reads the password and the salt again, so their length has to be bounded. */
  private static final int MOST_BYTES = 1024;

  private GenesisHash() {}

  /** The hash of a password with a bare salt, or with the salt of an earlier hash. */
  static String like(String setting, byte[] password) {
    String salt = setting.startsWith(PREFIX) ? saltOf(setting) : setting;
    byte[] saltBytes = salt.getBytes(StandardCharsets.UTF_8);
    if (password.length > MOST_BYTES || saltBytes.length > MOST_BYTES) {
      throw new ColdError(
          ErrorCode.LIMIT,
          "A $2$ hash takes a password and a salt of up to " + MOST_BYTES + " bytes.");
    }
    return PREFIX + salt + "$" + encode(stretch(seed(password, saltBytes), password, saltBytes));
  }

  private static String saltOf(String hash) {
    StringBuilder salt = new StringBuilder();
    hash.codePoints()
        .skip(PREFIX.length())
        .limit(SALT_LENGTH)
        .takeWhile(c -> c != '$')
        .forEach(salt::appendCodePoint);
    if (salt.isEmpty()) {
      new SecureRandom()
          .ints(SALT_LENGTH, 0, ALPHABET.length())
          .forEach(i -> salt.append(ALPHABET.charAt(i)));
    }
    return salt.toString();
  }

  private static byte[] seed(byte[] password, byte[] salt) {
    GenesisSha1 sha = new GenesisSha1();
    byte[] mixed = sha.add(password).add(salt).add(password).finish();
    sha.add(password).add(PREFIX.getBytes(StandardCharsets.US_ASCII)).add(salt);
    for (int i = 0; i < password.length; i++) {
      sha.add(mixed[i % mixed.length]);
    }
    for (int bits = password.length; bits != 0; bits >>= 1) {
      sha.add((bits & 1) == 0 ? password[0] : 0);
    }
    return sha.finish();
  }

  private static byte[] stretch(byte[] seed, byte[] password, byte[] salt) {
    GenesisSha1 sha = new GenesisSha1();
    byte[] digest = seed;
    for (int round = 0; round < ROUNDS; round++) {
      boolean odd = round % 2 == 1;
      sha.add(odd ? password : digest);
      if (round % 3 != 0) {
        sha.add(salt);
      }
      if (round % 7 != 0) {
        sha.add(password);
      }
      digest = sha.add(odd ? digest : password).finish();
    }
    return digest;
  }

  private static String encode(byte[] digest) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < 6; i++) {
      encodeGroup(out, digest[i], digest[i + 6], digest[i + 12]);
    }
    encodeGroup(out, digest[18], digest[19]);
    return out.toString();
  }

  /** Six bits a character, the lowest first. */
  private static void encodeGroup(StringBuilder out, byte... group) {
    int bits = 0;
    for (byte b : group) {
      bits = bits << 8 | (b & 0xFF);
    }
    for (int i = 0; i <= group.length; i++) {
      out.append(ALPHABET.charAt(bits >> (6 * i) & 63));
    }
  }
}
