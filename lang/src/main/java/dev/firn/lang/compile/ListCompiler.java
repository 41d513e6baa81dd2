package dev.firn.lang.compile;

import dev.firn.db.value.Dict;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Value;
import dev.firn.lang.syntax.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles lists, with their splices, and what is built from a list. Constant ones are shared. */
final class ListCompiler {
  private final Emitter out;
  private final ExpressionCompiler expressions;

  ListCompiler(Emitter out, ExpressionCompiler expressions) {
    this.out = out;
    this.expressions = expressions;
  }

  /** The {@code x} of {@code [x]}, so that adding it need not build that list. */
  static @Nullable Expr soleElement(Expr expr) {
    return expr instanceof Expr.ListOf list
            && list.elements().size() == 1
            && !hasSplice(list.elements())
        ? list.elements().get(0)
        : null;
  }

  static boolean hasSplice(List<Expr> elements) {
    for (Expr element : elements) {
      if (element instanceof Expr.Splice) {
        return true;
      }
    }
    return false;
  }

  /** A list that the source has in brackets. */
  int literal(Expr.ListOf expr) {
    out.tick(2);
    return list(expr.line(), expr.elements(), true);
  }

  /** The arguments of a call, or the elements of a dictionary or a buffer, as a list. */
  int list(int line, List<Expr> elements) {
    return list(line, elements, false);
  }

  private int list(int line, List<Expr> elements, boolean isLiteral) {
    int leading = 0;
    while (leading < elements.size() && !(elements.get(leading) instanceof Expr.Splice)) {
      leading++;
    }
    int mark = out.mark();
    int list = plain(line, elements.subList(0, leading));
    for (int i = leading; i < elements.size(); i++) {
      Expr element = elements.get(i);
      if (element instanceof Expr.Splice splice) {
        int spliced = expressions.value(splice.value());
        out.line(splice.line());
        out.tick(1);
        Instruction splicing = out.compute(mark, Op.SPLICE, list, spliced);
        if (isLiteral && i == 0) {
          splicing.origin = "SPLICE_ADD";
        }
        list = splicing.destination;
      } else {
        list = out.compute(mark, Op.APPEND, list, expressions.value(element)).destination;
      }
    }
    return list;
  }

  private int plain(int line, List<Expr> elements) {
    int mark = out.mark();
    int[] operands = expressions.values(elements);
    Value[] constants = constants(operands);
    if (constants != null) {
      return out.constant(ListValue.of(constants));
    }
    out.line(line);
    return out.compute(mark, Op.LIST, operands).destination;
  }

  private Value @Nullable [] constants(int[] operands) {
    Value[] constants = new Value[operands.length];
    for (int i = 0; i < operands.length; i++) {
      if (operands[i] >= 0) {
        return null;
      }
      constants[i] = out.constantAt(operands[i]);
    }
    return constants;
  }

  int dictionary(Expr.DictOf expr) {
    int mark = out.mark();
    out.tick(2);
    Dict keys = literalKeys(expr.elements());
    if (keys != null) {
      return withKeys(expr, keys);
    }
    int pairs = list(expr.line(), expr.elements());
    Dict constant = pairs < 0 ? fromPairs((ListValue) out.constantAt(pairs)) : null;
    out.line(expr.line());
    return constant != null
        ? out.constant(constant)
        : out.compute(mark, Op.DICT, pairs).destination;
  }

  /** The keys, if every element is a pair in brackets and has a literal key of its own. */
  private static @Nullable Dict literalKeys(List<Expr> elements) {
    Dict keys = Dict.EMPTY;
    for (Expr element : elements) {
      if (!(element instanceof Expr.ListOf pair)
          || pair.elements().size() != 2
          || hasSplice(pair.elements())) {
        return null;
      }
      Value key = ExpressionCompiler.literal(pair.elements().get(0));
      if (key == null || keys.containsKey(key)) {
        return null;
      }
      keys = keys.with(key, key);
    }
    return keys;
  }

  /** Builds no pairs, and shares the keys among all that the expression makes. */
  private int withKeys(Expr.DictOf expr, Dict keys) {
    int mark = out.mark();
    // The brackets and the key of each pair.
    out.tick(3 * keys.size());
    int[] values =
        expressions.values(
            expr.elements().stream().map(pair -> ((Expr.ListOf) pair).elements().get(1)).toList());
    Value[] constants = constants(values);
    if (constants != null) {
      return out.constant(keys.withValues(constants));
    }
    int[] operands = new int[1 + values.length];
    operands[0] = out.constant(keys);
    System.arraycopy(values, 0, operands, 1, values.length);
    out.line(expr.line());
    return out.compute(mark, Op.DICT_VALUES, operands).destination;
  }

  private static @Nullable Dict fromPairs(ListValue pairs) {
    Dict dict = Dict.EMPTY;
    for (Value element : pairs) {
      if (!(element instanceof ListValue pair) || pair.size() != 2) {
        return null;
      }
      dict = dict.containsKey(pair.get(0)) ? dict : dict.with(pair.get(0), pair.get(1));
    }
    return dict;
  }

  int buffer(Expr.BufferOf expr) {
    int mark = out.mark();
    out.tick(2);
    int bytes = list(expr.line(), expr.elements());
    out.line(expr.line());
    return out.compute(mark, Op.BUFFER, bytes).destination;
  }
}
