/** Internal: tasks, and the engine that starts, pauses, suspends and ends them. */
package dev.firn.lang.task;
