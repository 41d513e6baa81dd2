/**
 * ColdC's values. They are shared freely and never seen to change, yet growing or editing one costs
 * amortised constant time. Values made by a factory may be shared between threads; those derived by
 * editing share storage with their relatives and belong to one thread.
 */
package dev.firn.db.value;
