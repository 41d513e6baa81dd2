/** Functions with which a world helps its programmers: the catalog, and near names. */
package dev.firn.builtins.help;
