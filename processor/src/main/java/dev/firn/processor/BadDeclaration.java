package dev.firn.processor;

import javax.lang.model.element.Element;

/** A fault in a declaration, which becomes a compile error at its place in the source. */
final class BadDeclaration extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Element element;

  BadDeclaration(Element element, String message) {
    super(message);
    this.element = element;
  }

  Element element() {
    return element;
  }
}
