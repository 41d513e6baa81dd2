/** Escaping text for URLs and for HTML. */
package dev.firn.builtins.web;
