/** Internal: values, objects and the store. */
package dev.firn.db;
