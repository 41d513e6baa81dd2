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
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** {@code crypt()} and {@code match_crypted()}. */
final class Passwords {
  private static final String FORKED_TASKS = "forked tasks";

  /** The latest hash of each task that has asked for one and has not ended. */
  private final Map<Task, CompletableFuture<Value>> awaited = new HashMap<>();

  private Passwords() {}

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
      return inBackground(task, secret, hasher -> Text.of(hasher.withNewSalt(secret)));
    }
    String setting = salt.toString();
    return setting.startsWith(Argon2Hash.PREFIX)
        ? inBackground(task, secret, hasher -> Text.of(hasher.like(setting, secret)))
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
      return inBackground(task, secret, hasher -> same(stored, hasher.like(stored, secret)));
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

  private static Value inBackground(Task task, byte[] secret, HashQueue.Work hashing) {
    if (task.isAtomic()) {
      // The whole world waits for an atomic task, so that must not wait in the queue.
      return hashing.doWith(new Argon2Hash());
    }
    CompletableFuture<Value> result =
        task.engine()
            .local(HashQueue.class, HashQueue::new)
            .submit(askerOf(task), secret.length, hashing);
    task.engine().local(Passwords.class, Passwords::new).cancelWith(task, result);
    return task.await(result);
  }

  private void cancelWith(Task task, CompletableFuture<Value> result) {
    if (awaited.put(task, result) == null) {
      task.whenDone(() -> Objects.requireNonNull(awaited.remove(task)).cancel(false));
    }
  }

  /** A login has no owner and is not forked, so it goes by the object that holds its connection. */
  private static Object askerOf(Task task) {
    Object owner = task.owner();
    return owner != null ? owner : task.isUnwatched() ? FORKED_TASKS : task.entryObject();
  }
}
