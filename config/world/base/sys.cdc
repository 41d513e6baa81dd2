// The object that the server talks to: start-up, new connections, accounts and trust.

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

driver method .startup() {
    arg options;
    var name, option, port, session, count;

    // Bindings last until the server stops.
    for name in (sys_functions)
        bind_function(name, $sys);
    for name in (root_functions)
        bind_function(name, $root);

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

driver method .connect() {
    arg @addresses;
    var session;

    session = $session.spawn($sys);
    reassign_connection(session);
    session.open();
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

    if (!.trusts(code))
        throw(~perm, "Only an admin may do that.");
};

public method .log() {
    arg text;

    (> .require_trust(caller()) <);
    (> dblog(text) <);
};

public method .find_player() {
    arg name;
    var player;

    // Object names are the index of players: Wren is $player_wren.
    player = (| lookup(tosym("player_" + lowercase(name))) |);
    return $player.has_instance(player) ? player : 0;
};

public method .require_free_name() {
    arg name;

    if (!match_regexp("^[A-Za-z][A-Za-z0-9_]*$", name, 1) || strlen(name) > 24)
        throw(~refused, "A name is a letter and up to 23 more letters, digits or underscores.");
    if (name in ["me", "here", "you"] || (| lookup(tosym("player_" + lowercase(name))) |))
        throw(~refused, "The name " + name + " is taken.");
};

public method .create_player() {
    arg name, password_hash;
    var player;

    (> .require_trust(caller()) <);
    (> .require_free_name(name) <);
    player = $player.spawn();
    player.set_objname(tosym("player_" + lowercase(name)));
    player.set_name(name);
    player.set_password_hash(password_hash);
    player.move_to($lodge);
    return player;
};

public method .set_password() {
    arg name, password;
    var player;

    // The server calls this on first start and from the console; then there is no caller.
    if (caller())
        (> .require_trust(caller()) <);
    player = .find_player(name);
    if (!player)
        throw(~refused, "There is no player of that name.");
    if (!password)
        throw(~refused, "A password cannot be empty.");
    player.set_password_hash((> crypt(password) <));
};

public method .create() {
    arg parent, name, @for_player;
    var owner, object;

    // A new thing or room. It belongs to whoever owns the calling code, unless an admin says.
    if (for_player)
        (> .require_trust(caller()) <);
    owner = for_player ? for_player[1] : caller().owner();
    if (!owner)
        throw(~perm, "Code that nobody owns cannot create.");

    // A parent's methods run as the child, so nobody inherits from another's object.
    if (type(parent) != 'objnum || !(parent in [$thing, $room])) {
        if (!$thing.has_instance(parent) && !$room.has_instance(parent) || parent.owner() != owner)
            throw(~perm, "A parent is $thing, $room, or a thing or room of your own.");
    }
    (> $entity.require_good_name(name) <);
    object = parent.spawn(owner);
    object.set_name(name);
    return object;
};
