package dev.firn.server.cli;

import dev.firn.db.object.Dialect;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the value of {@code --dialect}. */
final class DialectConverter implements ITypeConverter<Dialect> {
  @Override
  public Dialect convert(String name) {
    Dialect dialect = Dialect.ofLabel(name);
    if (dialect == null) {
      throw new TypeConversionException("'" + name + "' is neither classic nor genesis");
    }
    return dialect;
  }
}
