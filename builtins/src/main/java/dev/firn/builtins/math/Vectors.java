package dev.firn.builtins.math;

import dev.firn.db.value.ColdError;
import dev.firn.db.value.ErrorCode;
import dev.firn.db.value.Limits;
import dev.firn.db.value.ListValue;
import dev.firn.db.value.Real;
import dev.firn.db.value.Value;
import dev.firn.lang.function.Native;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/** Lists of floats as vectors, and lists of lists as matrices. */
final class Vectors {
  private Vectors() {}

  @Native(name = "math.add", help = "The sum of two vectors.")
  static ListValue add(ListValue first, ListValue second) {
    return vector(combine(first, second, Double::sum));
  }

  @Native(name = "math.sub", help = "The first vector less the second.")
  static ListValue subtract(ListValue first, ListValue second) {
    return vector(combine(first, second, (p, q) -> p - q));
  }

  @Native(name = "math.minor", help = "The lesser of two vectors' elements at each position.")
  static ListValue minor(ListValue first, ListValue second) {
    return vector(combine(first, second, Math::min));
  }

  @Native(name = "math.major", help = "The greater of two vectors' elements at each position.")
  static ListValue major(ListValue first, ListValue second) {
    return vector(combine(first, second, Math::max));
  }

  @Native(name = "math.dot", help = "The dot product of two vectors.")
  static double dot(ListValue first, ListValue second) {
    return Arrays.stream(combine(first, second, (p, q) -> p * q)).sum();
  }

  @Native(name = "math.distance", help = "The distance between two points.")
  static double distance(ListValue first, ListValue second) {
    return Math.sqrt(Arrays.stream(combine(first, second, (p, q) -> (p - q) * (p - q))).sum());
  }

  @Native(
      name = "math.is_lower",
      help = "Whether each element of the first vector is less than that of the second.")
  static boolean isLower(ListValue first, ListValue second) {
    return Arrays.stream(combine(first, second, (p, q) -> p < q ? 0 : 1)).sum() == 0;
  }

  @Native(name = "math.cross", help = "The cross product of two vectors of length 3.")
  static ListValue cross(ListValue first, ListValue second) {
    requireSameLength(first, second);
    double[] p = floats(first);
    double[] q = floats(second);
    if (p.length != 3) {
      throw new ColdError(ErrorCode.RANGE, "The vectors have length " + p.length + ", want 3.");
    }
    return vector(p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]);
  }

  @Native(name = "math.scale", help = "A vector multiplied by a factor.")
  static ListValue scale(double factor, ListValue vector) {
    return vector(Arrays.stream(floats(vector)).map(element -> element * factor).toArray());
  }

  @Native(
      name = "math.transpose",
      help = "The columns of a list of rows, which may hold any values.")
  static ListValue transpose(Limits limits, ListValue rows) {
    ListValue[] table = new ListValue[rows.size()];
    for (int i = 0; i < table.length; i++) {
      if (!(rows.get(i) instanceof ListValue row)) {
        throw wrongElement(rows, i, "a list");
      }
      table[i] = row;
    }
    if (table.length == 0 || table[0].isEmpty()) {
      return ListValue.EMPTY;
    }
    for (ListValue row : table) {
      requireSameLength(table[0], row);
    }
    ListValue.Builder columns = ListValue.builder(table[0].size());
    for (int j = 0; j < table[0].size(); j++) {
      Value[] column = new Value[table.length];
      for (int i = 0; i < column.length; i++) {
        column[i] = table[i].get(j);
      }
      limits.checkWeight(columns.add(ListValue.of(column)).weight());
    }
    return columns.build();
  }

  private static double[] combine(ListValue first, ListValue second, DoubleBinaryOperator how) {
    requireSameLength(first, second);
    double[] result = floats(first);
    double[] other = floats(second);
    Arrays.setAll(result, i -> how.applyAsDouble(result[i], other[i]));
    return result;
  }

  private static void requireSameLength(ListValue first, ListValue second) {
    if (first.size() != second.size()) {
      throw new ColdError(
          ErrorCode.RANGE,
          "The lengths are " + first.size() + " and " + second.size() + ", want them equal.");
    }
  }

  private static double[] floats(ListValue vector) {
    double[] floats = new double[vector.size()];
    for (int i = 0; i < floats.length; i++) {
      if (!(vector.get(i) instanceof Real real)) {
        throw wrongElement(vector, i, "a float");
      }
      floats[i] = real.value();
    }
    return floats;
  }

  private static ColdError wrongElement(ListValue list, int index, String wanted) {
    return new ColdError(
        ErrorCode.TYPE,
        "Element "
            + (index + 1)
            + " is "
            + list.get(index).type().phrase()
            + ", want "
            + wanted
            + ".");
  }

  private static ListValue vector(double... floats) {
    return ListValue.copyOf(Arrays.stream(floats).mapToObj(Real::of).toList());
  }
}
