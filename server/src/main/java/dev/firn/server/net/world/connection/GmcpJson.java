package dev.firn.server.net.world.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Names;
import dev.firn.db.value.Real;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.server.net.socket.line.TypedText;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;

/** ColdC values to and from the JSON of GMCP. */
final class GmcpJson {
  private static final int MOST_DEPTH = 32;
  private static final int MOST_WEIGHT = 1 << 20;

  private static final Pattern LAYOUT_CONTROLS =
      Pattern.compile("[\\u2028-\\u202E\\u2066-\\u2069]");

  private GmcpJson() {}

  /** A client's data as a value; 0 if there is none, or it is not JSON that a value can hold. */
  static Value read(String json, Limits limits) {
    try {
      JsonReader reader = new JsonReader(new StringReader(json));
      reader.setNestingLimit(MOST_DEPTH);
      return json.isEmpty() ? Int.ZERO : read(reader, limits);
    } catch (IOException | ColdError e) {
      return Int.ZERO;
    }
  }

  private static Value read(JsonReader reader, Limits limits) throws IOException {
    return limits.check(
        switch (reader.peek()) {
          case BEGIN_ARRAY -> readList(reader, limits);
          case BEGIN_OBJECT -> readDict(reader, limits);
          case STRING -> text(reader.nextString());
          case NUMBER -> number(reader.nextString());
          case BOOLEAN -> Int.of(reader.nextBoolean());
          default -> {
            reader.skipValue();
            yield Int.ZERO;
          }
        });
  }

  private static ListValue readList(JsonReader reader, Limits limits) throws IOException {
    ListValue list = ListValue.EMPTY;
    reader.beginArray();
    while (reader.hasNext()) {
      list = list.append(read(reader, limits));
    }
    reader.endArray();
    return list;
  }

  private static Dict readDict(JsonReader reader, Limits limits) throws IOException {
    Dict dict = Dict.EMPTY;
    reader.beginObject();
    while (reader.hasNext()) {
      dict = dict.with(text(reader.nextName()), read(reader, limits));
    }
    reader.endObject();
    return dict;
  }

  /** JSON's escapes can spell control characters and halves of surrogate pairs. */
  private static Text text(String string) {
    return Text.of(TypedText.clean(new String(string.getBytes(UTF_8), UTF_8)));
  }

  private static Value number(String digits) {
    try {
      return Int.of(Long.parseLong(digits));
    } catch (NumberFormatException e) {
      double value = Double.parseDouble(digits);
      return Double.isFinite(value) ? Real.of(value) : Int.ZERO;
    }
  }

  /** Whatever JSON has no form for goes as the string that {@code tostr} gives. */
  static String write(Value value, Names names) {
    if (value.weight() > MOST_WEIGHT) {
      throw new ColdError(ErrorCode.LIMIT, "that is too much data for one GMCP message");
    }
    StringWriter json = new StringWriter();
    try {
      write(value, new JsonWriter(json), names);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return json.toString();
  }

  private static void write(Value value, JsonWriter json, Names names) throws IOException {
    if (value instanceof Int integer) {
      json.value(integer.value());
    } else if (value instanceof Real real && Double.isFinite(real.value())) {
      json.value(real.value());
    } else if (value instanceof ListValue list) {
      json.beginArray();
      for (Value item : list) {
        write(item, json, names);
      }
      json.endArray();
    } else if (value instanceof Dict dict) {
      json.beginObject();
      for (int i = 0; i < dict.size(); i++) {
        write(dict.valueAt(i), json.name(shown(dict.keyAt(i), names)), names);
      }
      json.endObject();
    } else {
      json.value(shown(value, names));
    }
  }

  /** Clients put these strings on the screen, so they lose what would reorder or break a line. */
  private static String shown(Value value, Names names) {
    return LAYOUT_CONTROLS.matcher(Literals.display(value, names)).replaceAll(" ");
  }
}
