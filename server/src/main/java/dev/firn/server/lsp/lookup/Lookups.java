package dev.firn.server.lsp.lookup;

import dev.firn.builtins.lint.KnownMethod;
import dev.firn.db.object.MethodFlag;
import dev.firn.server.lsp.lookup.Referent.Route;
import dev.firn.server.lsp.project.Index;
import dev.firn.server.lsp.project.KnownClass;
import dev.firn.server.lsp.project.Passage;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds where things are defined. */
public final class Lookups {
  private Lookups() {}

  static @Nullable Referent object(Index index, String key) {
    KnownClass object = index.object(key);
    return object == null ? null : new Referent.Named(object);
  }

  /** The object whose method a call runs or, where the source does not tell, all that it may be. */
  public static List<KnownClass> definers(Index index, Referent.Method call) {
    KnownClass receiver = call.receiver();
    if (receiver != null && call.route() == Route.DEFINITION) {
      return List.of(receiver);
    }
    KnownClass chosen = null;
    for (KnownClass ancestor : receiver == null ? List.<KnownClass>of() : receiver.lineage()) {
      KnownMethod method = ancestor.method(call.name());
      boolean isPassed = call.route() == Route.PASS && ancestor.equals(receiver);
      if (method != null
          && !isPassed
          && (chosen == null || method.flags().contains(MethodFlag.NOOVERRIDE))) {
        chosen = ancestor;
      }
    }
    if (chosen != null) {
      return List.of(chosen);
    }
    return receiver != null && call.route() != Route.THIS && receiver.isWhollyKnown()
        ? List.of()
        : index.objects().stream().filter(object -> object.method(call.name()) != null).toList();
  }

  /** Where something is defined. Functions and native methods have no such place. */
  public static List<Mention> definitions(Index index, Referent referent) {
    Stream<Passage> passages = Stream.empty();
    if (referent instanceof Referent.Local) {
      return Mentions.like(index, referent).stream().filter(Mention::declares).toList();
    } else if (referent instanceof Referent.Variable variable) {
      passages = Stream.ofNullable(variable.definer().variablePassage(variable.name()));
    } else if (referent instanceof Referent.Named named) {
      passages = Stream.ofNullable(named.object().definition());
    } else if (referent instanceof Referent.Method call) {
      passages =
          definers(index, call).stream()
              .flatMap(definer -> Stream.ofNullable(definer.methodPassage(call.name())));
    }
    return passages
        .map(passage -> new Mention(passage.file(), passage.nameRange(), referent, true))
        .toList();
  }
}
