/** Functions on buffers, and between buffers and strings, which convert as UTF-8. */
package dev.firn.builtins.buffer;
