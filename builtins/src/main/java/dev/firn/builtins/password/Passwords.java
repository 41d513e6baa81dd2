package dev.firn.builtins.password;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Function;
import dev.firn.lang.function.Native;
import dev.firn.lang.task.Task;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code crypt()} and {@code match_crypted()}. */
final class Passwords {
  private static final int MOST_WAITING = 20_000;

  /**
   * Shared by all the worlds in the JVM, since what it rations is the machine: each hash takes a
   * core and some tens of megabytes. Its threads end when they are idle.
   */
  private static final Executor HASHERS = hashers();

  private Passwords() {}

  private static Executor hashers() {
    int threads = Runtime.getRuntime().availableProcessors() > 2 ? 2 : 1;
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads,
            threads,
            30,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MOST_WAITING),
            work -> {
              Thread thread = new Thread(work, "firn-password");
              thread.setDaemon(true);
              return thread;
            });
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }

  @Function(
      name = "crypt",
      help =
          "A salted Argon2id hash of a password; other tasks run while it is made. With a salt, it"
              + " is Genesis's much weaker $2$ hash. With an earlier hash for the salt, it is that"
              + " hash again if the password is the same.")
  @Native(name = "string.crypt")
  static Value crypt(Task task, Text password, @Nullable Text salt) {
    byte[] secret = secret(password);
    if (salt == null) {
      return inBackground(task, () -> Text.of(Argon2Hash.withNewSalt(secret)));
    }
    String setting = salt.toString();
    return setting.startsWith(Argon2Hash.PREFIX)
        ? inBackground(task, () -> Text.of(Argon2Hash.like(setting, secret)))
        : Text.of(GenesisHash.like(setting, secret));
  }

  @Function(
      name = "match_crypted",
      help =
          "Whether a hash from crypt() is that of a password. Other tasks run while an Argon2id"
              + " hash is checked.")
  static Value matchCrypted(Task task, Text hash, Text password) {
    String stored = hash.toString();
    byte[] secret = secret(password);
    if (stored.startsWith(Argon2Hash.PREFIX)) {
      return inBackground(task, () -> same(stored, Argon2Hash.like(stored, secret)));
    }
    if (stored.startsWith(GenesisHash.PREFIX)) {
      return same(stored, GenesisHash.like(stored, secret));
    }
    throw new ColdError(ErrorCode.TYPE, "Not a password hash; want $argon2id$... or $2$...");
  }

  private static byte[] secret(Text password) {
    return password.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static Value same(String stored, String computed) {
    return Int.of(
        MessageDigest.isEqual(
            stored.getBytes(StandardCharsets.UTF_8), computed.getBytes(StandardCharsets.UTF_8)));
  }

  private static Value inBackground(Task task, Supplier<Value> hashing) {
    CompletableFuture<Value> result;
    try {
      result = CompletableFuture.supplyAsync(hashing, HASHERS);
    } catch (RejectedExecutionException full) {
      throw new ColdError(ErrorCode.LIMIT, MOST_WAITING + " passwords already wait to be hashed.");
    }
    return task.await(result);
  }
}
