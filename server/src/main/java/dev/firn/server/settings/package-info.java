/** What an operator writes in {@code firn.toml}, read strictly into typed records. */
package dev.firn.server.settings;
