package dev.firn.lang.textdump;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a {@link DirectiveParser} gets its lines. */
interface DirectiveSource {
  /** The next line that is not blank, joined to those that a backslash continues it on. */
  @Nullable LineCursor nextDirective() throws IOException;

  /** The lines up to the one that closes the block. */
  List<String> block(Location start) throws IOException;
}
