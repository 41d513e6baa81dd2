package dev.firn.builtins.password;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import java.security.SecureRandom;
import java.util.Base64;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/**
 * Argon2id in the usual text form, at 19 MiB and two passes. Only these costs are read back: a hash
 * is a string that any programmer can make up, and it must not choose how much memory is taken.
 */
final class Argon2Hash {
  static final String PREFIX = "$argon2id$";

  private static final int KIBIBYTES = 19 * 1024;
  private static final int PASSES = 2;
  private static final int SALT_BYTES = 16;
  private static final int HASH_BYTES = 32;
  private static final int LEAST_SALT_BYTES = 8;
  private static final int MOST_SALT_BYTES = 64;
  private static final String HEADER = PREFIX + "v=19$m=" + KIBIBYTES + ",t=" + PASSES + ",p=1$";

  /** In blocks of a kibibyte, with a few to work in. Each hash wipes them for the next. */
  private final Argon2BytesGenerator.BlockPool memory =
      new Argon2BytesGenerator.FixedBlockPool(KIBIBYTES + 8);

  String withNewSalt(byte[] password) {
    byte[] salt = new byte[SALT_BYTES];
    new SecureRandom().nextBytes(salt);
    return hash(password, salt);
  }

  /** The hash of a password with the salt of an earlier hash. */
  String like(String earlier, byte[] password) {
    int saltEnd = earlier.indexOf('$', HEADER.length());
    if (!earlier.startsWith(HEADER) || saltEnd < 0) {
      throw unreadable();
    }
    byte[] salt;
    try {
      salt = Base64.getDecoder().decode(earlier.substring(HEADER.length(), saltEnd));
    } catch (IllegalArgumentException notBase64) {
      throw unreadable();
    }
    if (salt.length < LEAST_SALT_BYTES || salt.length > MOST_SALT_BYTES) {
      throw unreadable();
    }
    return hash(password, salt);
  }

  private String hash(byte[] password, byte[] salt) {
    Argon2BytesGenerator generator = new Argon2BytesGenerator();
    generator.init(
        new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
            .withVersion(Argon2Parameters.ARGON2_VERSION_13)
            .withMemoryAsKB(KIBIBYTES)
            .withIterations(PASSES)
            .withParallelism(1)
            .withSalt(salt)
            .withBlockPool(memory)
            .build());
    byte[] hash = new byte[HASH_BYTES];
    generator.generateBytes(password, hash);
    Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
    return HEADER + base64.encodeToString(salt) + "$" + base64.encodeToString(hash);
  }

  private static ColdError unreadable() {
    return new ColdError(ErrorCode.TYPE, "Not a hash from crypt(); want " + HEADER + "SALT$HASH.");
  }
}
