package dev.firn.builtins.data;

import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Database;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Int;
import dev.firn.db.value.Limits;
import dev.firn.db.value.Literals;
import dev.firn.db.value.Real;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Arguments;
import dev.firn.lang.function.Function;
import dev.firn.lang.syntax.LiteralReader;

/** From one type to another. */
final class Conversions {
  private static final String NUMERIC = "a number, an object or a string";

  private Conversions() {}

  @Function(
      name = "type",
      help =
          "The value's type: 'integer, 'float, 'string, 'symbol, 'error, 'objnum, 'list,"
              + " 'dictionary, 'buffer or 'frob.")
  static Symbol type(Value value) {
    return value.type().symbol();
  }

  @Function(
      name = "toint",
      help =
          "A float without its fraction, an object's number, or the integer that a string begins"
              + " with (0 if none).")
  static long toInt(Database names, Value value) {
    if (value instanceof Int integer) {
      return integer.value();
    }
    if (value instanceof Text text) {
      return Numerals.leadingInteger(text);
    }
    if (value instanceof Real real) {
      return (long) real.value();
    }
    if (value instanceof Ref ref) {
      return ref.id();
    }
    throw Arguments.wrongType(names, "argument 1 of toint()", value, NUMERIC);
  }

  @Function(
      name = "tofloat",
      help = "An integer or an object's number as a float, or the float that a string begins with.")
  static double toFloat(Database names, Value value) {
    if (value instanceof Int integer) {
      return (double) integer.value();
    }
    if (value instanceof Real real) {
      return real.value();
    }
    if (value instanceof Text text) {
      return Numerals.leadingFloat(text);
    }
    if (value instanceof Ref ref) {
      return (double) ref.id();
    }
    throw Arguments.wrongType(names, "argument 1 of tofloat()", value, NUMERIC);
  }

  @Function(
      name = "tostr",
      help =
          "A value as people read it: a string as it is, a symbol or error by its name. A list,"
              + " dictionary, buffer or frob gives only its kind; see toliteral().")
  static Text toStr(Database names, Value value) {
    if (value instanceof Int integer) {
      return Text.of(integer.value());
    } else if (value instanceof Symbol symbol) {
      return symbol.text();
    }
    return value instanceof Text text ? text : Text.of(Literals.display(value, names));
  }

  @Function(name = "toliteral", help = "A value as ColdC source, which fromliteral() reads back.")
  static Text toLiteral(Database names, Limits limits, Value value) {
    return Literals.text(value, names, limits);
  }

  @Function(
      name = "fromliteral",
      help =
          "The value that the literal at the start of a string stands for, or ~type. An unknown"
              + " $name gives #-1.")
  static Value fromLiteral(Database database, Limits limits, Text literal) {
    return LiteralReader.read(
        literal.toString(),
        name -> {
          ColdObject object = database.find(name);
          return object == null ? Ref.NONE : object.ref();
        },
        limits);
  }

  @Function(name = "toobjnum", help = "The object with a number of 0 or more. It need not exist.")
  static Ref toObjnum(long number) {
    if (number < 0) {
      throw new ColdError(ErrorCode.TYPE, () -> "The number is " + number + ", want 0 or more.");
    }
    return Ref.of(number);
  }

  @Function(
      name = "tosym",
      help = "The symbol with a name of ASCII letters, digits and underscores; else ~symbol.")
  static Symbol toSym(Database names, Text name) {
    if (name.compiled() instanceof Symbol known) {
      return known;
    }
    if (!Literals.isIdentifier(name.toString())) {
      throw new ColdError(
          ErrorCode.SYMBOL,
          () ->
              Literals.brief(name, names)
                  + " is no name for a symbol; want letters, digits and underscores.");
    }
    Symbol symbol = Symbol.of(name.toString());
    name.compiled(symbol);
    return symbol;
  }

  @Function(name = "toerr", help = "The error code with the same name as a symbol.")
  static ErrorCode toErr(Symbol name) {
    return ErrorCode.of(name.name());
  }
}
