// What things, rooms and players share: a name, a description, contents and commands.

new object $entity: $root;

var $root owner = $sys;
var $entity name = 0;
var $entity description = 0;
var $entity contents = 0;

// From a method's name to the regexp that calls it; see @command.
var $entity commands = 0;

public method .name(): nooverride {
    return name || toliteral(this());
};

public method .require_good_name(): nooverride {
    arg text;

    if (type(text) != 'string || !match_regexp("^[^ #$]", text) || strlen(text) > 60)
        throw(~refused, "A name is up to 60 characters, and does not begin with # or $.");
};

public method .set_name(): nooverride {
    arg text;

    // Others know players by name, so players do not choose theirs twice.
    if (has_ancestor($player))
        (> $sys.require_trust(caller()) <);
    (> .require_control(caller()) <);
    (> .require_good_name(text) <);
    name = text;
};

public method .description(): nooverride {
    return description || "You see nothing special.";
};

public method .set_description(): nooverride {
    arg text;

    (> .require_control(caller()) <);
    if (type(text) != 'string)
        throw(~type, "A description is a string.");
    description = text;
};

public method .contents(): nooverride {
    return contents || [];
};

public method .add_content(): nooverride {
    arg thing;

    // The limit keeps every walk over the contents well within its ticks.
    (> $sys.require_trust(caller()) <);
    if (listlen(.contents()) >= 500)
        throw(~refused, "There is no room for " + thing.name() + ".");
    contents = .contents() + [thing];
};

public method .del_content(): nooverride {
    arg thing;

    (> $sys.require_trust(caller()) <);
    contents = setremove(.contents(), thing);
};

public method .find_content(): nooverride {
    arg text;
    var things, thing, index;

    // The thing with that name, or else the first with a word that begins so; or 0.
    things = .contents();
    index = (find thing in (things) where (thing.name() == text))
        || (find thing in (things) where (stridx(" " + thing.name(), " " + text)));
    return index && things[index];
};

public method .commands(): nooverride {
    return commands || #[];
};

public method .add_command(): nooverride {
    arg method_name, pattern;

    (> .require_control(caller()) <);
    (> match_regexp(pattern, "") <);
    if (!(> has_method(method_name) <))
        throw(~methodnf, toliteral(this()) + " has no method " + tostr(method_name) + "().");
    if (listlen(dict_keys(.commands())) >= 100 && !dict_contains(commands, method_name))
        throw(~refused, "An object has at most 100 commands.");
    commands = dict_add(.commands(), method_name, pattern);
};

public method .del_command(): nooverride {
    arg method_name;

    (> .require_control(caller()) <);
    if (!dict_contains(.commands(), method_name))
        throw(~refused, "No command calls that method.");
    commands = dict_del(commands, method_name);
};

public method .match_command(): nooverride {
    arg line;
    var command, groups, parent;

    // [method name, groups] for the first command, own or inherited, that fits the line; or 0.
    if (type(line) != 'string)
        throw(~type, "A command is a string.");
    for command in (.commands()) {
        groups = (| line.groups(command[2]) |);
        if (groups)
            return [command[1], sublist(groups, 2)];
    }
    parent = parents()[1];
    return $entity.has_instance(parent) && (| parent.match_command(line) |);
};

public method .recycle(): nooverride {
    (> .require_control(caller()) <);
    if (this() == $lodge || !$thing.has_instance(this()) && !$room.has_instance(this()))
        throw(~refused, .name() + " cannot be destroyed.");
    if (children())
        throw(~refused, .name() + " has children; destroy those first.");
    if (.contents() || has_ancestor($room) && .occupants())
        throw(~refused, .name() + " is not empty.");
    if (has_ancestor($thing) && .location())
        .location().del_content(this());
    .destroy();
};
