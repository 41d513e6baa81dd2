package dev.firn.server.settings;

import java.nio.file.Path;

/** Where a certificate chain and its private key are. One file may hold both. */
public record PemFiles(Path certificate, Path key) {}
