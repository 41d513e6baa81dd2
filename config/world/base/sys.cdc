// The object that the server talks to: start-up, new connections and trust.

object $sys: $root;

var $root owner = $sys;

// Tells the server to speak telnet on our port, and to serve the web client beside it.
var $sys starter_world = 1;

// Functions that only the methods of $sys, or of $root, may call.
var $sys sys_functions = [ \
    'atomic, 'backup, 'bind_function, 'bind_port, 'cache_info, 'cache_stats, 'call_trace, \
    'cancel, 'config, 'cwritef, 'dblog, 'debug_callers, 'execute, 'fchmod, 'fclose, 'feof, \
    'fflush, 'file, 'files, 'fmkdir, 'fopen, 'fread, 'fremove, 'frename, 'frmdir, 'fseek, \
    'fstat, 'fwrite, 'open_connection, 'reassign_connection, 'resume, 'set_heartbeat, \
    'set_mssp, 'shutdown, 'stack, 'sync, 'task_info, 'tasks, 'unbind_function, 'unbind_port];
var $sys root_functions = [ \
    'chparents, 'create, 'data, 'del_objname, 'destroy, 'rename_method, 'set_objname];

// What builders set, as against the state of play. "firn pull" keeps these up to date in files.
var $sys authored_variables = [ \
    [$entity, 'name], [$entity, 'aliases], [$entity, 'description], [$entity, 'commands], \
    [$thing, 'fixed], [$room, 'exits], [$room, 'doors], [$door, 'sides], [$openable, 'key]];

// It writes these once, as the state in which a game starts.
var $sys starting_variables = [[$thing, 'location], [$openable, 'closed], [$openable, 'locked]];

driver method .startup() {
    arg options;
    var option, port, session, count;

    .configure();
    port = 4000;
    for option in (options) {
        if (match_regexp("^-p[0-9]+$", option))
            port = toint(substr(option, 3));
    }
    set_mssp(#[["NAME", "Firn"]]);
    (> bind_port(port) <);

    // Connections do not outlive the server, but their objects do. Thousands of them must not
    // keep the world from starting, so others get a turn after each hundred.
    for session in ($session.children()) {
        (| session.discard() |);
        if (++count % 100 == 0)
            pause();
    }
};

private method .configure() {
    var name;

    // All of this lasts until the server stops.
    for name in (sys_functions)
        bind_function(name, $sys);
    for name in (root_functions)
        bind_function(name, $root);
    bind_function('try_call, $proxy);
    strict_calls(1);
    .enforce_quotas();
};

driver method .connect() {
    arg @addresses;
    var session;

    session = $session.spawn($sys);
    reassign_connection(session);
    session.open();
};

driver method .stopping() {
    .announce("The server is shutting down. Your game is saved.");
};

driver method .timer_failed() {
    arg timer, trace, stopped;
    var occasion;

    occasion = strfmt("timer %s, %s.%s()", timer['id], timer['object], timer['method]);
    $errors.report([timer['owner]], trace, occasion);
    if (stopped && $player.has_instance(timer['owner]))
        timer['owner]._leave_note(["Stopped " + occasion + ", since it kept failing."]);
};

driver method .task_failed() {
    arg owner, trace;

    $errors.report([owner], trace, "a task in the background");
};

public method .trusts() {
    arg code;

    // The world's own classes and its admins may do anything.
    if (type(code) != 'objnum || !valid(code))
        return 0;
    return code.owner() == $sys || ($player.has_instance(code) && code.role() == 'admin);
};

public method .require_trust() {
    arg code;

    if (type(code) == 'objnum && valid(code) && code.owner() == $sys)
        return;
    if (!.trusts(code))
        throw(~perm, "Only an admin may do that.");
    if (caller().owner() == $sys)
        .log_power(code, "called " + tostr(calling_method()) + "() on " + toliteral(sender()));
};

public method .log() {
    arg text;

    (> .require_trust(caller()) <);
    (> dblog(text) <);
};

public method .log_power() {
    arg admin, deed;

    // Every use of an admin's power comes here. With no admin, it was used at the console.
    (> .require_trust(caller()) <);
    (> dblog(($player.has_instance(admin) ? admin.name() : "The console") + " " + deed) <);
};

public method .announce() {
    arg text;

    // Tells everyone, and gives the number told. The console calls this, with no caller.
    if (caller())
        (> .require_trust(caller()) <);
    (> $check.type(text, 'string, "An announcement is a string.") <);
    if (!caller())
        .log_power(0, "announced to everyone: " + text);
    return $session.tell_all("*** " + text, 'notice, 0);
};

public method .create() {
    arg parent, name, @for_player;
    var maker, owner, object;

    // A new thing or room. It belongs to whoever owns the calling code, unless an admin says.
    maker = caller();
    if (for_player) {
        (> .require_trust(caller()) <);
        maker = (> $check.instance(for_player[1], $root, "An owner is an object.") <);
    }
    owner = valid(maker) && maker.owner();
    if (!owner)
        throw(~perm, "Code that nobody owns cannot create.");
    (> $rights.require_parent(parent, maker) <);
    (> $entity.require_good_name(name) <);
    (> $quotas.require_room(owner, 'objects, listlen(owner._ownership('owned) || [])) <);
    object = (> parent.spawn(owner) <);
    catch any {
        (> $rights.inherit_authors(object, maker) <);
        (> object.set_name(name) <);
    } with {
        object.destroy();
        rethrow(error());
    }
    return object;
};
