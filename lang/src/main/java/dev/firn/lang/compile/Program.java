package dev.firn.lang.compile;

import dev.firn.db.value.Value;
import dev.firn.lang.syntax.MethodSyntax;
import dev.firn.lang.syntax.MethodSyntax.Declaration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A method in register form. Its registers are the parameters, the rest parameter, the variables
 * and then temporaries. A program belongs to no object.
 */
public final class Program {
  private final List<String> parameters;
  private final @Nullable String rest;
  private final List<String> variables;
  private final boolean disallowsOverrides;
  private final Instruction[] code;
  private final Value[] constants;
  private final int registerCount;

  Program(MethodSyntax syntax, Instruction[] code, Value[] constants, int registerCount) {
    Declaration restDeclaration = syntax.rest();
    this.parameters = names(syntax.params());
    this.rest = restDeclaration == null ? null : restDeclaration.name();
    this.variables = names(syntax.vars());
    this.disallowsOverrides = syntax.disallowOverrides();
    this.code = code;
    this.constants = constants;
    this.registerCount = registerCount;
  }

  private static List<String> names(List<Declaration> declarations) {
    String[] names = new String[declarations.size()];
    for (int i = 0; i < names.length; i++) {
      names[i] = declarations.get(i).name();
    }
    return List.of(names);
  }

  public List<String> parameters() {
    return parameters;
  }

  /** The parameter that takes the remaining arguments. */
  public @Nullable String rest() {
    return rest;
  }

  public List<String> variables() {
    return variables;
  }

  public boolean disallowsOverrides() {
    return disallowsOverrides;
  }

  /** The number of instructions. */
  public int size() {
    return code.length;
  }

  public Instruction instruction(int pc) {
    return code[pc];
  }

  /** The constant that a negative operand stands for. */
  public Value constant(int operand) {
    return constants[~operand];
  }

  /** How many registers the caller fills: the parameters and the rest parameter. */
  public int argumentRegisters() {
    return parameters.size() + (rest == null ? 0 : 1);
  }

  public int registerCount() {
    return registerCount;
  }
}
