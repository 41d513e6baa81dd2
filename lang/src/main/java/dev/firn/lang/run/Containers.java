package dev.firn.lang.run;

import static dev.firn.lang.run.Operators.message;
import static dev.firn.lang.run.Operators.typeError;

import dev.firn.db.value.Buffer;
import dev.firn.db.value.ColdError;
import dev.firn.db.value.Dict;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Frob;
import dev.firn.db.value.Int;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Ref;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import org.jspecify.annotations.Nullable;

/** The operators that build, search and take apart lists and their kin, for both tiers. */
public final class Containers {
  private Containers() {}

  /** {@code target[index]}. Worlds probe with it, so it raises its errors and does not throw. */
  public static Value index(Frame f, Value target, Value index) {
    if (target instanceof Dict dict) {
      f.checkTimeFor(index);
      Value value = dict.get(index);
      return value != null ? value : noKey(f, dict, index);
    } else if (index instanceof Int position) {
      return index(f, target, position.value());
    }
    return f.raise(ErrorCode.TYPE, message(f, "Cannot index %s by %s.", target, index));
  }

  public static Value index(Frame f, Value target, long position) {
    if (target instanceof ListValue list && position > 0 && position <= list.size()) {
      return list.get((int) position - 1);
    }
    return indexOthers(f, target, position);
  }

  private static Value indexOthers(Frame f, Value target, long position) {
    int length;
    if (target instanceof Text text) {
      length = text.length();
      if (position > 0 && position <= length) {
        return Text.ofCodePoint(text.codePointAt((int) position - 1));
      }
    } else if (target instanceof Dict) {
      return index(f, target, Int.of(position));
    } else if (target instanceof Buffer buffer) {
      length = buffer.length();
      if (position > 0 && position <= length) {
        return Int.of(buffer.get((int) position - 1));
      }
    } else if (target instanceof ListValue list) {
      length = list.size();
    } else {
      return f.raise(ErrorCode.TYPE, message(f, "Cannot index %s.", target, target));
    }
    return f.raise(
        ErrorCode.RANGE,
        () ->
            "Index "
                + position
                + " is outside "
                + target.type().phrase()
                + " of length "
                + length
                + ".");
  }

  private static Value noKey(Frame f, Dict dict, Value key) {
    return f.raise(ErrorCode.KEYNF, message(f, "There is no key %s in the dictionary.", key, dict));
  }

  /** {@code sought in target}: its position from 1, or 0. */
  public static long position(Frame f, Value sought, Value target) {
    f.checkTimeFor(target);
    if (target instanceof ListValue list) {
      return list.indexOf(sought) + 1L;
    } else if (target instanceof Text text && sought instanceof Text part) {
      return part.isEmpty() ? 0 : text.indexOfIgnoreCase(part, 0) + 1L;
    } else if (target instanceof Buffer buffer && sought instanceof Int number) {
      return buffer.indexOf((byte) number.value(), 0) + 1L;
    } else if (target instanceof Buffer buffer && sought instanceof Buffer part) {
      return part.length() == 0 ? 0 : buffer.indexOf(part, 0) + 1L;
    }
    throw typeError(f, "Cannot look for %s in %s.", sought, target);
  }

  public static long domainSize(Frame f, Value domain) {
    if (domain instanceof ListValue list) {
      return list.size();
    } else if (domain instanceof Dict dict) {
      return dict.size();
    }
    throw typeError(f, "Cannot loop over %s: it is not a list or a dictionary.", domain, domain);
  }

  public static Value element(Frame f, Value domain, long offset) {
    if (domain instanceof ListValue list) {
      return list.get((int) offset);
    }
    Dict dict = (Dict) domain;
    return list(f, new Value[] {dict.keyAt((int) offset), dict.valueAt((int) offset)});
  }

  public static long scatterSize(Frame f, Value value) {
    if (value instanceof ListValue list) {
      return list.size();
    }
    throw typeError(f, "Cannot scatter %s: it is not a list.", value, value);
  }

  public static Value scatterElement(Frame f, Value value, long offset) {
    ListValue list = (ListValue) value;
    if (offset >= list.size()) {
      throw new ColdError(
          ErrorCode.RANGE,
          message(f, "Cannot scatter %s: it has no element %s.", list, Int.of(offset + 1)));
    }
    return list.get((int) offset);
  }

  public static Value scatterRest(Frame f, Value value, long offset) {
    ListValue list = (ListValue) value;
    return offset >= list.size() ? ListValue.EMPTY : list.slice((int) offset, list.size());
  }

  public static Value list(Frame f, Value[] elements) {
    return f.stack.limits.check(ListValue.of(elements));
  }

  public static Value append(Frame f, Value target, Value element) {
    if (target instanceof ListValue list) {
      return f.stack.limits.check(list.append(element));
    }
    return Operators.add(f, target, ListValue.of(element));
  }

  public static Value splice(Frame f, Value target, Value spliced) {
    if (!(spliced instanceof ListValue more)) {
      throw typeError(f, "Cannot splice %s: it is not a list.", spliced, spliced);
    }
    ListValue list = (ListValue) target;
    f.stack.limits.checkList((long) list.size() + more.size());
    return list.isEmpty() ? more : f.stack.limits.check(list.concat(more));
  }

  public static Value dictionary(Frame f, Value pairs) {
    Value dict = Dict.EMPTY;
    for (Value pair : (ListValue) pairs) {
      dict = addPair(f, dict, pair);
    }
    return dict;
  }

  public static Value dictionary(Frame f, Value keys, Value[] values) {
    return f.stack.limits.check(((Dict) keys).withValues(values));
  }

  public static Value addPair(Frame f, Value target, Value entry) {
    if (!(entry instanceof ListValue pair) || pair.size() != 2) {
      throw typeError(f, "A dictionary is made of [key, value] pairs, not %s.", entry, entry);
    }
    Dict dict = (Dict) target;
    Value key = pair.get(0);
    f.stack.limits.checkTime();
    return dict.containsKey(key) ? dict : f.stack.limits.check(dict.with(key, pair.get(1)));
  }

  public static Value buffer(Frame f, Value elements) {
    ListValue list = (ListValue) elements;
    byte[] bytes = new byte[list.size()];
    for (int i = 0; i < bytes.length; i++) {
      Value element = list.get(i);
      if (!(element instanceof Int number)) {
        throw typeError(f, "A buffer is made of integers, not %s.", element, element);
      }
      bytes[i] = (byte) number.value();
    }
    return f.stack.limits.check(Buffer.of(bytes));
  }

  public static Value frob(Frame f, Value frobClass, Value representation) {
    return frob(f, frobClass, representation, null);
  }

  private static Value frob(Frame f, Value frobClass, Value value, @Nullable Symbol handler) {
    if (!(frobClass instanceof Ref ref) || !(value instanceof ListValue || value instanceof Dict)) {
      throw typeError(
          f, "A frob is an object and a list or dictionary, not %s and %s.", frobClass, value);
    }
    return f.stack.limits.check(Frob.of(ref, value, handler));
  }

  public static Value handledFrob(Frame f, Value frobClass, Value representation, Value handler) {
    if (!(handler instanceof Symbol symbol)) {
      throw typeError(f, "A frob's handler is a symbol, not %s.", handler, handler);
    }
    return frob(f, frobClass, representation, symbol);
  }
}
