package dev.firn.server.lsp.lookup;

import dev.firn.lang.syntax.SourceRange;
import dev.firn.server.lsp.project.CodeFile;

/**
 * A name at a place in a file.
 *
 * @param declares whether this is where it is defined or declared
 */
public record Mention(CodeFile file, SourceRange range, Referent referent, boolean declares) {}
