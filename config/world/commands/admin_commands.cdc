// Roles. The commands that keep order are in moderator_commands.cdc.

new object $admin_commands: $commands;

var $root owner = $sys;
var $commands refusal = "Only admins can do that.";
var $commands table = #[ \
    ["@programmer", ['do_programmer, "^([^ ]+)$", "@programmer NAME", "Let a player program."]], \
    ["@role", ['do_role, "^([^ ]+) +(player|programmer|admin)$", \
        "@role NAME ROLE", "Make someone a player, programmer or admin."]], \
    ["@boot", ['do_boot, "^([^ ]+)$", "@boot NAME", "Disconnect a player."]]];

protected method .do_programmer() {
    arg name;

    .do_role(name, "programmer");
};

protected method .do_role() {
    arg name, role;
    var who, title;

    who = .player_named(name);
    if (who == .player())
        throw(~refused, "Another admin must change your role.");
    role = lowercase(role);
    who.set_role(tosym(role));
    title = (role == "admin" ? "an " : "a ") + role;
    $sys.log_power(.player(), "made " + who.name() + " " + title);
    who.tell("You are now " + title + ".", 'notice);
    .send(who.name() + " is now " + title + ".");
};

protected method .do_boot() {
    arg name;
    var who;

    who = .player_named(name);
    if (!who.sessions())
        throw(~refused, who.name() + " is not connected.");
    .send("Disconnecting " + who.name() + ".");
    $sys.log_power(.player(), "disconnected " + who.name());
    $sys.boot(who.name());
};
