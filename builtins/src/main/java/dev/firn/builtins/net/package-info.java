/** Ports, connections and the clients behind them. The server supplies the sockets. */
package dev.firn.builtins.net;
