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

  int list(int line, List<Expr> elements) {
    int leading = 0;
    while (leading < elements.size() && !(elements.get(leading) instanceof Expr.Splice)) {
      leading++;
    }
    int mark = out.mark();
    int list = plain(line, elements.subList(0, leading));
    for (Expr element : elements.subList(leading, elements.size())) {
      if (element instanceof Expr.Splice splice) {
        int spliced = expressions.value(splice.value());
        out.line(splice.line());
        out.tick(1);
        list = out.compute(mark, Op.SPLICE, list, spliced).destination;
      } else {
        list = out.compute(mark, Op.APPEND, list, expressions.value(element)).destination;
      }
    }
    return list;
  }

  private int plain(int line, List<Expr> elements) {
    int mark = out.mark();
    int[] operands = expressions.values(elements);
    Value[] constants = new Value[operands.length];
    for (int i = 0; i < operands.length; i++) {
      if (operands[i] >= 0) {
        out.line(line);
        return out.compute(mark, Op.LIST, operands).destination;
      }
      constants[i] = out.constantAt(operands[i]);
    }
    return out.constant(ListValue.of(constants));
  }

  int dictionary(Expr.DictOf expr) {
    int mark = out.mark();
    out.tick(2);
    int pairs = list(expr.line(), expr.elements());
    Dict constant = pairs < 0 ? fromPairs((ListValue) out.constantAt(pairs)) : null;
    out.line(expr.line());
    return constant != null
        ? out.constant(constant)
        : out.compute(mark, Op.DICT, pairs).destination;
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
