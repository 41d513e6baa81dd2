package dev.firn.server.net.world.connection;

import dev.firn.db.value.Dict;
import dev.firn.db.value.Int;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.server.net.handover.ClientInfo;
import dev.firn.server.net.handover.Peer;
import org.jspecify.annotations.Nullable;

/** One connection's {@code client_info()}, kept, since a world may ask for every line it sends. */
final class ClientInfoCache {
  private final Peer peer;
  private @Nullable ClientInfo shown;
  private Dict view = Dict.EMPTY;

  ClientInfoCache(Peer peer) {
    this.peer = peer;
  }

  @SuppressWarnings("ReferenceEquality") // Each change brings a new instance.
  Dict of(ClientInfo info) {
    if (info != shown) {
      shown = info;
      view =
          Dict.EMPTY
              .with(Symbol.of("protocol"), Symbol.of(peer.protocol().toString()))
              .with(Symbol.of("address"), Text.of(peer.host()))
              .with(Symbol.of("port"), Int.of(peer.address().getPort()))
              .with(Symbol.of("tls"), Int.of(peer.tls()))
              .with(Symbol.of("width"), Int.of(info.width()))
              .with(Symbol.of("height"), Int.of(info.height()))
              .with(Symbol.of("client"), Text.of(info.client()))
              .with(Symbol.of("terminal"), Text.of(info.terminal()))
              .with(Symbol.of("colors"), Int.of(info.colors()))
              .with(Symbol.of("charset"), Text.of(info.charset()))
              .with(Symbol.of("screen_reader"), Int.of(info.screenReader()))
              .with(Symbol.of("gmcp"), Int.of(info.gmcp()))
              .with(Symbol.of("compressed"), Int.of(info.compressed()));
    }
    return view;
  }
}
