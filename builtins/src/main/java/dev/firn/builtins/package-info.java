/**
 * ColdC's functions and native methods, a package for each topic. The build generates {@code
 * Catalog}, which lists them all.
 */
package dev.firn.builtins;
