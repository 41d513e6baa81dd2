package dev.firn.server.lsp;

import dev.firn.db.value.Type;
import dev.firn.lang.function.Parameters;
import dev.firn.lang.syntax.Lexer;
import dev.firn.lang.syntax.Token;
import dev.firn.lang.syntax.TokenKind;
import dev.firn.server.lsp.lookup.CodeTokens;
import dev.firn.server.lsp.lookup.Description;
import dev.firn.server.lsp.lookup.Lookups;
import dev.firn.server.lsp.lookup.Referent;
import dev.firn.server.lsp.project.KnownClass;
import dev.firn.server.lsp.project.Passage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.jspecify.annotations.Nullable;

/** Shows the parameters of the call that is being typed. */
final class Signatures {
  private static final int MOST_METHODS = 10;

  private Signatures() {}

  /**
   * With offsets, a parameter is marked by its place in the signature, and otherwise by its name.
   */
  static @Nullable SignatureHelp at(Caret caret, boolean withOffsets) {
    Passage code = caret.code();
    if (code == null) {
      return null;
    }
    CodeTokens tokens = new CodeTokens(caret.index(), code);
    CodeTokens.OpenCall call = tokens.callAround(tokens.before(caret.line(), caret.column()));
    if (call == null) {
      return null;
    }
    List<SignatureInformation> signatures = new ArrayList<>();
    if (call.callee() instanceof Referent.Function function) {
      signatures.add(signature(Description.of(function.builtin()), call.argument(), withOffsets));
    } else if (call.callee() instanceof Referent.Method method) {
      for (KnownClass definer : Lookups.definers(caret.index(), method)) {
        boolean getsReceiver = method.route() == Referent.Route.VALUE && standsForAType(definer);
        if (signatures.size() < MOST_METHODS) {
          signatures.add(
              signature(
                  Description.of(definer, method.name()),
                  call.argument() + (getsReceiver ? 1 : 0),
                  withOffsets));
        }
      }
    }
    return signatures.isEmpty()
        ? null
        : new SignatureHelp(signatures, 0, signatures.get(0).getActiveParameter());
  }

  private static boolean standsForAType(KnownClass object) {
    return Arrays.stream(Type.values()).anyMatch(type -> type.symbol().name().equals(object.key()));
  }

  private static SignatureInformation signature(
      Description description, int argument, boolean withOffsets) {
    Parameters parameters = description.parameters();
    List<Token> tokens = Lexer.scan(List.of(description.signature()));
    List<ParameterInformation> shown = new ArrayList<>();
    for (int i = 0; i < tokens.size() - 1 && shown.size() < parameters.names().size(); i++) {
      Token token = tokens.get(i);
      TokenKind next = tokens.get(i + 1).kind();
      // A type may have the name of a parameter, but then a word follows it.
      if (token.text().equals(parameters.names().get(shown.size()))
          && token.start() > description.signature().indexOf('(')
          && token.kind() != TokenKind.STRING
          && next != TokenKind.NAME) {
        ParameterInformation parameter = new ParameterInformation(token.text());
        if (withOffsets) {
          parameter.setLabel(Tuple.two(token.start(), token.end()));
        }
        shown.add(parameter);
      }
    }
    SignatureInformation signature =
        new SignatureInformation(description.signature(), description.help(), shown);
    signature.setActiveParameter(
        parameters.hasRest() ? Math.min(argument, parameters.names().size() - 1) : argument);
    return signature;
  }
}
