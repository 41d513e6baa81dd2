// Finishing what one has built, and letting others in on it.

new object $sharing_commands: $commands;

var $root owner = $sys;
var $commands refusal = "Only programmers can do that.";
var $commands table = #[ \
    ["@hang", ['do_hang, "^(.*[^ ]) +(in|on) +(.+)$", "@hang DOOR in EXIT", \
        "Hang a door in an exit of this room. It hangs in the way back too."]], \
    ["@alias", ['do_alias, "^(.*[^ ]) +as( .*|)$", "@alias THING as WORD, WORD", \
        "Give a thing more names. With no words, it has none."]], \
    ["@name", ['do_name, "^(.*[^ ]) +as +[$]?([a-z][a-z0-9_]*)$", "@name THING as $NAME", \
        "Name an object for code and for files."]], \
    ["@allow", ['do_allow, "^([^ ]+) +to +(build|inherit|edit) +(on +|from +|)(.+)$", \
        "@allow WHO to DEED THING", "Share a thing or room. WHO is a player or everyone, and DEED \
is \"build on\", \"inherit from\" or \"edit\"."]], \
    ["@disallow", ['do_disallow, "^([^ ]+) +to +(build|inherit|edit) +(on +|from +|)(.+)$", \
        "@disallow WHO to DEED THING", "Stop sharing it."]], \
    ["@adopt", ['do_adopt, "^(.+)$", "@adopt THING", \
        "Vouch for code that others have left. From then on it acts with all of your rights."]]];

// The server looks these names up, so whoever held one would run for everybody.
var $sharing_commands reserved = [ \
    "integer", "float", "string", "symbol", "error", "objnum", "list", "dictionary", "buffer", \
    "frob", "math", "time", "network", "http", "assert"];

protected method .do_hang() {
    arg text, preposition, way;
    var here, door, exit;

    here = .player().location();
    door = .resolve_own(text);
    if (!$door.has_instance(door))
        throw(~refused, "That is no door. Make one with \"@create a door from $door\".");
    exit = $directions.exit_named(way, here.exits()) || way;
    if (here.controlled_by(.player()))
        .require_own(here);
    door._hang(here, exit, .player());
    .send("Hung " + .label(door) + " in the exit " + exit + ".");
};

protected method .do_alias() {
    arg text, words;
    var object, word;

    object = .require_entity(.resolve_own(text));
    words = map word in (explode(words.trim(), ",")) to (word.trim());
    object._set_aliases(words);
    .send(.label(object)
        + (words ? " is also called " + words.to_english() + "." : " has no aliases."));
};

protected method .do_name() {
    arg text, name;
    var object;

    object = .resolve_own(text);
    name = lowercase(name);
    if (!$thing.has_instance(object) && !$room.has_instance(object) || !object.owner()
        || object.owner() == $sys)
        throw(~refused, .label(object) + " keeps its name.");
    if (strlen(name) > 60)
        throw(~refused, "A name is up to 60 characters.");
    if (name in default_var('reserved) || stridx(name, "player_") == 1 || (| lookup(tosym(name)) |))
        throw(~refused, "The name $" + name + " is taken.");
    object.set_objname(tosym(name));
    .send("Named " + .label(object) + ".");
};

private method .owned() {
    arg text;
    var object;

    // Those who may edit an object may not pass that on.
    object = .resolve_own(text);
    if (object.owner() != .player() && !$sys.trusts(.player()))
        throw(~perm, "Only the owner of " + .label(object) + " can do that.");
    return object;
};

private method .guest_named() {
    arg name;

    return name == "everyone" ? $player : .player_named(name);
};

private method .describe_grant() {
    arg guest, may, deed, object;

    return strfmt("%s %s %s %s.", guest == $player ? "Everyone" : guest.name(), may,
        #[["build", "build on"], ["inherit", "inherit from"], ["edit", "edit"]][deed],
        .label(object));
};

protected method .do_allow() {
    arg name, deed, preposition, text;
    var guest, object;

    [guest, object] = [.guest_named(name), .owned(text)];
    $rights.grant(object, tosym(lowercase(deed)), guest);
    .send(.describe_grant(guest, "may now", deed, object));
    if (deed == "edit")
        .send("Its code can now change only itself and what you both may edit.", 'notice);
};

protected method .do_disallow() {
    arg name, deed, preposition, text;
    var guest, object;

    [guest, object] = [.guest_named(name), .owned(text)];
    $rights.revoke(object, tosym(lowercase(deed)), guest);
    .send(.describe_grant(guest, "may no longer", deed, object));
    if (deed == "edit")
        .send("Once you have read its code, @adopt gives it all of your rights again.", 'notice);
};

protected method .do_adopt() {
    arg text;
    var object;

    object = .owned(text);
    $rights.vouch_for(object);
    .send("You vouch for the code of " + .label(object) + ".");
};
