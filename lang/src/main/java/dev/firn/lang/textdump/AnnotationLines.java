package dev.firn.lang.textdump;

import dev.firn.db.object.Annotations;
import dev.firn.db.object.ColdObject;
import java.io.IOException;
import java.io.Writer;
import java.util.Base64;
import java.util.Map;

/** An object's annotations in a dump: comments, each with the bytes in Base64 and then the key. */
final class AnnotationLines {
  static final String START = "// firn annotation: ";

  private AnnotationLines() {}

  static void write(Map<String, byte[]> annotations, Writer out) throws IOException {
    String gap = "\n";
    for (Map.Entry<String, byte[]> each : annotations.entrySet()) {
      if (!each.getKey().startsWith(Annotations.LOCAL)) {
        String bytes = Base64.getEncoder().encodeToString(each.getValue());
        out.write(gap + START + bytes + " " + each.getKey() + "\n");
        gap = "";
      }
    }
  }

  static void load(Annotations annotations, ColdObject object, Directive.AnnotationLine line) {
    String[] bytesAndKey = line.line().substring(START.length()).split(" ", 2);
    try {
      byte[] bytes = Base64.getDecoder().decode(bytesAndKey[0]);
      if (bytesAndKey.length == 2) {
        annotations.put(object, bytesAndKey[1], bytes);
        return;
      }
    } catch (IllegalArgumentException e) {
      throw new DumpException(line.where(), "the annotation is damaged: " + e.getMessage());
    }
    throw new DumpException(line.where(), "the annotation has no key");
  }
}
