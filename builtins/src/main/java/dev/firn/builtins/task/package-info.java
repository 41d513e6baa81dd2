/** Functions about the running method, its errors, and tasks. */
package dev.firn.builtins.task;
