/** Functions about the driver itself: its log, heartbeat, backups, shutdown and figures. */
package dev.firn.builtins.system;
