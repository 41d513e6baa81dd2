package dev.firn.db.store.rows;

import dev.firn.db.object.Dialect;

/** What a world that passed its check holds. */
public record CheckReport(
    Dialect dialect, long objects, long methods, long variables, long timers) {}
