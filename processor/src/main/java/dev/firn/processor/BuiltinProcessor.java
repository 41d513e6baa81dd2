package dev.firn.processor;

import static dev.firn.processor.DeclarationReader.FUNCTION;
import static dev.firn.processor.DeclarationReader.NATIVE;
import static dev.firn.processor.DeclarationReader.SEVERAL;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;

/** Collects every builtin of a compilation, and writes their adapters and the catalog. */
@SupportedAnnotationTypes({FUNCTION, FUNCTION + SEVERAL, NATIVE, NATIVE + SEVERAL})
public final class BuiltinProcessor extends AbstractProcessor {
  private final Map<String, Declaration> byName = new HashMap<>();

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    if (annotations.isEmpty()) {
      return false;
    }
    // Sorted, so that the output does not hang on the order in which the files were listed.
    Map<TypeElement, List<Declaration>> byOwner =
        new TreeMap<>(Comparator.comparing(type -> type.getQualifiedName().toString()));
    for (ExecutableElement method :
        ElementFilter.methodsIn(
            round.getElementsAnnotatedWithAny(annotations.toArray(TypeElement[]::new)))) {
      try {
        for (Declaration declaration : DeclarationReader.read(method)) {
          claimName(declaration);
          byOwner.computeIfAbsent(declaration.owner(), type -> new ArrayList<>()).add(declaration);
        }
      } catch (BadDeclaration fault) {
        processingEnv
            .getMessager()
            .printMessage(Diagnostic.Kind.ERROR, fault.getMessage(), fault.element());
      }
    }
    byOwner.forEach(
        (owner, declarations) ->
            write(AdapterWriter.className(owner), AdapterWriter.source(owner, declarations)));
    write(CatalogWriter.CLASS_NAME, CatalogWriter.source(byOwner));
    return false;
  }

  private void claimName(Declaration declaration) throws BadDeclaration {
    Declaration earlier = byName.put(declaration.name(), declaration);
    if (earlier == null) {
      return;
    }
    ExecutableElement method = declaration.signature().method();
    boolean otherDialect =
        earlier.signature().method().equals(method)
            && !Objects.equals(earlier.dialect(), declaration.dialect());
    if (!otherDialect) {
      throw new BadDeclaration(
          method, declaration.name() + " is already declared in " + earlier.owner());
    }
  }

  private void write(String className, String source) {
    try (Writer writer = processingEnv.getFiler().createSourceFile(className).openWriter()) {
      writer.write(source);
    } catch (IOException e) {
      processingEnv
          .getMessager()
          .printMessage(Diagnostic.Kind.ERROR, "cannot write " + className + ": " + e);
    }
  }
}
