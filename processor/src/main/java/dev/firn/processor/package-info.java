/**
 * The annotation processor that reads the declarations of builtins and writes their argument checks
 * and the catalog. It runs while Firn is built and is not shipped.
 */
package dev.firn.processor;
