package dev.firn.server.settings;

import java.io.Closeable;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Firn's {@code config/}: the folder beside the launcher, so that edits count at once, or else the
 * copy that was packed into the jar.
 */
public final class ConfigFolder implements Closeable {
  private @Nullable FileSystem jar;

  /** The file or folder of that name beside the launcher, if there is one. */
  public static @Nullable Path installed(String name) {
    String folder = System.getProperty("firn.config");
    return folder != null && Files.exists(Path.of(folder, name)) ? Path.of(folder, name) : null;
  }

  /** The file or folder of that name, readable until this is closed. */
  public Path resolve(String name) throws IOException {
    Path installed = installed(name);
    if (installed != null) {
      return installed;
    }
    URL packed = ConfigFolder.class.getResource("/config/" + Settings.FILE_NAME);
    if (packed == null) {
      throw new NoSuchFileException("config/" + Settings.FILE_NAME);
    }
    if (!(packed.openConnection() instanceof JarURLConnection inJar)) {
      return pathOf(packed).resolveSibling(name);
    }
    if (jar == null) {
      jar = FileSystems.newFileSystem(pathOf(inJar.getJarFileURL()));
    }
    return jar.getPath("config", name);
  }

  private static Path pathOf(URL file) throws IOException {
    try {
      return Path.of(file.toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot find Firn's own jar", e);
    }
  }

  @Override
  public void close() throws IOException {
    if (jar != null) {
      jar.close();
    }
  }
}
