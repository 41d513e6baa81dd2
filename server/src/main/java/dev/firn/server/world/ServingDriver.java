package dev.firn.server.world;

import dev.firn.builtins.system.Driver;
import dev.firn.db.object.ColdObject;
import dev.firn.db.object.Lookup;
import dev.firn.db.value.Symbol;
import dev.firn.db.value.Text;
import dev.firn.db.value.Value;
import dev.firn.lang.task.Task;
import dev.firn.server.loop.WorldLoop;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Both directions between a served world's {@code $sys} and the server. World thread only. */
final class ServingDriver implements Driver {
  static final Logger WORLD_LOG = LoggerFactory.getLogger("world");

  private final WorldLoop loop;
  private final Backups backups;
  private final Heartbeat heartbeat;
  private boolean backingUp;
  private @Nullable BackupRequest lastRequest;

  ServingDriver(WorldLoop loop, Backups backups) {
    this.loop = loop;
    this.backups = backups;
    this.heartbeat = new Heartbeat(loop.clock(), () -> callSystem("heartbeat"));
  }

  /** Starts a method of {@code $sys}, if the world has that method. */
  @Nullable Task callSystem(String method, Value... arguments) {
    Symbol name = Symbol.of(method);
    ColdObject sys = loop.engine().database().find(0);
    return sys == null || sys.methodTable().find(name, Lookup.PLAIN) == null
        ? null
        : loop.engine().start(sys, name, arguments);
  }

  @Override
  public void log(String line) {
    WORLD_LOG.info("{}", line);
  }

  @Override
  public void setHeartbeat(long seconds) {
    heartbeat.setPeriod(seconds);
  }

  @Override
  public boolean backup() {
    if (backingUp) {
      return false;
    }
    backingUp = true;
    BackupRequest request = new BackupRequest();
    lastRequest = request;
    loop.afterCommit(() -> backups.request(request));
    return true;
  }

  /** Tells the world how its backup went, unless it has asked for another since. */
  private final class BackupRequest implements Backups.Listener {
    @Override
    public void failed(String reason) {
      tell("backup_failed", Text.of(reason.replaceAll("\\p{Cc}", " ")));
    }

    @Override
    public void made() {
      tell("backup_done");
    }

    private void tell(String method, Value... arguments) {
      loop.execute(
          () -> {
            if (lastRequest == this) {
              backingUp = false;
              callSystem(method, arguments);
            }
          });
    }
  }

  @Override
  public void shutdown() {
    loop.stop();
  }
}
