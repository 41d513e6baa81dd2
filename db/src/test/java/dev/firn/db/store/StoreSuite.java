package dev.firn.db.store;

import java.nio.file.Path;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.io.TempDir;

/** The tests that every kind of store passes. Each has a place with no world in it yet. */
abstract class StoreSuite {
  @TempDir Path scratch;

  abstract WorldStore store(StoreOptions options);

  /** Runs SQL behind the store's back, with bytes written as x'00', and gives any number found. */
  abstract long sql(String sql);

  abstract void setFormatVersion(int version);

  WorldStore store() {
    return store(StoreOptions.DEFAULT);
  }

  @Nested
  class WholeWorlds extends WorldContract {
    WholeWorlds() {
      super(StoreSuite.this);
    }
  }

  @Nested
  class AgainstAModel extends ModelContract {
    AgainstAModel() {
      super(StoreSuite.this);
    }
  }

  @Nested
  class Attached extends AttachmentsContract {
    Attached() {
      super(StoreSuite.this);
    }
  }
}
