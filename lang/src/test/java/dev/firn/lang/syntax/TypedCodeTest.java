package dev.firn.lang.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TypedCodeTest {
  @Test
  void returnsTheValueOfALoneExpression() {
    assertThat(TypedCode.toMethod("1 + 2")).containsExactly("return 1 + 2;");
    assertThat(TypedCode.toMethod("[1,\n2]; ")).containsExactly("return [1,", "2];");
  }

  @Test
  void leavesStatementsAndEndsTheLast() {
    assertThat(TypedCode.toMethod("var a; return a")).containsExactly("var a; return a;");
    assertThat(TypedCode.toMethod("if (1) { a; }")).containsExactly("if (1) { a; }");
    assertThat(TypedCode.toMethod("a; // why")).containsExactly("a; // why");
    assertThat(TypedCode.toMethod(" ")).isEmpty();
  }

  @Test
  void dropsLeadingSemicolons() {
    assertThat(TypedCode.toMethod(";1 + 1")).containsExactly("return 1 + 1;");
    assertThat(TypedCode.toMethod(";;var a; return a")).containsExactly("var a; return a;");
    assertThat(TypedCode.toMethod(";\n; 2;")).containsExactly("return ", " 2;");
    assertThat(TypedCode.toMethod(";")).isEmpty();
  }

  @Test
  void doesNotMendAnUnclosedString() {
    assertThat(TypedCode.toMethod("\"open")).containsExactly("\"open");
  }

  @Test
  void knowsWhenMoreMustFollow() {
    assertThat(TypedCode.isUnfinished("if (a) {\n(| #[")).isTrue();
    assertThat(TypedCode.isUnfinished("[\"(\"] // {")).isFalse();
  }
}
