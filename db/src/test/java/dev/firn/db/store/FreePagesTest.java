package dev.firn.db.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.object.Dialect;
import dev.firn.db.value.Buffer;
import dev.firn.db.value.Int;
import dev.firn.db.value.Symbol;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FreePagesTest {
  private static final Symbol NAME = Symbol.of("name");

  @TempDir Path folder;

  private long bytesOnDisk() {
    return Arrays.stream(folder.toFile().listFiles(File::isFile)).mapToLong(File::length).sum();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Timeout(120)
  void spaceGoesBackWhileTheWorldRuns(boolean isMigrated) throws IOException, InterruptedException {
    if (isMigrated) {
      try (InputStream fixture = getClass().getResourceAsStream("format-1.db")) {
        Files.copy(fixture, folder.resolve(WorldFolder.STORE));
      }
    } else {
      WorldFolder.create(folder, Dialect.CLASSIC, WorldContract::fill);
    }
    try (Database database = WorldFolder.open(folder, StoreOptions.DEFAULT)) {
      List<ColdObject> large = new ArrayList<>();
      for (int i = 0; i < 200; i++) {
        large.add(database.create(List.of()));
        large.get(i).put(1, NAME, Buffer.of(new byte[60_000]));
      }
      database.create(List.of()).put(1, NAME, Int.ONE);
      database.commit().join();
      assertThat(bytesOnDisk()).isGreaterThan(12_000_000);
      large.forEach(database::destroy);
      database.commit().join();
      while (bytesOnDisk() > 1_000_000) {
        Thread.sleep(10);
      }
      database.find(1).put(1, NAME, Int.ONE);
      database.commit().join();
    }
    assertThat(WorldFolder.check(folder).objects()).isEqualTo(isMigrated ? 4 : 3);
  }
}
