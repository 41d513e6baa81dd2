package dev.firn.server.clients;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.firn.server.net.socket.tls.Certificates;
import dev.firn.server.settings.PemFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys as openssl writes them. Loading one proves by a signature that it fits its certificate. */
@Tag("clients")
class KeyFormatsTest {
  @TempDir Path folder;

  /** One file with the key that an openssl command writes and a certificate for it. */
  private PemFiles make(String command) throws IOException {
    String script =
        "openssl %s > key && openssl req -x509 -key key -passin pass:word -subj /CN=a | cat key - > all";
    new ProcessBuilder("sh", "-c", script.formatted(command))
        .directory(folder.toFile())
        .start()
        .onExit()
        .join();
    return new PemFiles(folder.resolve("all"), folder.resolve("all"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "genrsa 2048",
        "genrsa -traditional 2048",
        "ecparam -genkey -name prime256v1",
        "ecparam -genkey -name secp384r1",
        "genpkey -algorithm ed25519"
      })
  void loads(String command) throws IOException {
    PemFiles files = make(command);
    assertThatNoException().isThrownBy(() -> new Certificates(files));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "genpkey -algorithm ed25519 -aes128 -pass pass:word",
        "genrsa -traditional -aes128 -passout pass:word 2048"
      })
  void saysThatAKeyMayHaveNoPassphrase(String command) throws IOException {
    PemFiles files = make(command);
    assertThatThrownBy(() -> new Certificates(files)).hasMessageContaining("passphrase");
  }
}
