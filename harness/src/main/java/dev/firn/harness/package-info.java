/** What the tests of several modules and the benchmarks all need: a PostgreSQL to mistreat. */
package dev.firn.harness;
