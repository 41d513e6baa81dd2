/** Internal: turns a method's syntax tree into the register form that both tiers run. */
package dev.firn.lang.compile;
