/** How values, objects and the store bear size. */
package dev.firn.bench.store;
