/**
 * The clock, the calendar and timers. A time is the seconds since 1970 began in UTC, and is shown
 * in the machine's zone, in English.
 */
package dev.firn.builtins.time;
