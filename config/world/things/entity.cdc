// What things, rooms and players share: a name, a description, contents and commands.

new object $entity: $root;

var $root owner = $sys;
var $entity name = 0;
var $entity aliases = 0;
var $entity description = 0;
var $entity contents = 0;

// From a method's name to the regexp that calls it; see @command.
var $entity commands = 0;

// From a player to the points that this object has given them.
var $entity scores = 0;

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
    if ($player.has_instance(this())) {
        (> $sys.require_trust(caller()) <);
        (> $sys.register_name(this(), text) <);
    } else {
        (> .require_control(caller()) <);
        (> .require_good_name(text) <);
    }
    (> (name = text) <);
};

public method ._aliases(): nooverride {
    return aliases || [];
};

public method ._set_aliases(): nooverride {
    arg words;
    var word;

    (> .require_control(caller()) <);
    (> $check.strings(words, "Aliases are a list of strings.") <);
    if (listlen(words) > 20)
        throw(~refused, "An object has at most 20 aliases.");
    for word in (words)
        (> .require_good_name(word) <);
    (> (aliases = words) <);
};

public method .aliases() {
    return ._aliases();
};

public method .set_aliases() {
    arg words;

    (> .require_control(caller()) <);
    (> ._set_aliases(words) <);
};

public method ._description(): nooverride {
    return description || "You see nothing special.";
};

public method .description() {
    // Override this to describe an object by its state. pass() gives what @describe set.
    return ._description();
};

public method .set_description(): nooverride {
    arg text;

    (> .require_control(caller()) <);
    (> (description = $check.type(text, 'string, "A description is a string.")) <);
};

public method .contents(): nooverride {
    return contents || [];
};

public method .add_content(): nooverride {
    arg thing;

    // The limit keeps every walk over the contents well within its ticks.
    (> $sys.require_trust(caller()) <);
    (> $check.instance(thing, $thing, "Only things are contents.") <);
    if (listlen(.contents()) >= 500)
        throw(~refused, "There is no room for " + thing.name() + ".");
    (> (contents = .contents() + [thing]) <);
};

public method .del_content(): nooverride {
    arg thing;

    (> $sys.require_trust(caller()) <);
    contents = setremove(.contents(), thing);
};

public method .find_content(): nooverride {
    arg text;
    var found;

    // The first of the things that the text names best, or 0.
    found = (> $names.matches(text, .contents()) <);
    return found ? found[1] : 0;
};

public method .commands(): nooverride {
    return commands || #[];
};

public method ._all_commands(): nooverride {
    var ancestor, all;

    all = #[];
    for ancestor in (ancestors()) {
        if ($entity.has_instance(ancestor))
            all = dict_union(ancestor.commands(), all);
    }
    return all;
};

public method .add_command(): nooverride {
    arg method_name, pattern, @syntax;

    // .add_command(name, pattern[, 'advanced])
    (> .require_control(caller()) <);
    if (strlen((> $check.type(pattern, 'string, "A pattern is a string.") <)) > 65536)
        throw(~limit, "A command's pattern has at most 65,536 characters.");
    if ('advanced in syntax)
        pattern = "***:" + pattern;
    (> "".groups(pattern) <);
    if (!(> has_method(method_name) <))
        throw(~methodnf, toliteral(this()) + " has no method " + tostr(method_name) + "()."
            + $code.suggest_method(this(), method_name));
    if (listlen(dict_keys(.commands())) >= 100 && !dict_contains(commands, method_name))
        throw(~refused, "An object has at most 100 commands.");
    (> (commands = dict_add(.commands(), method_name, pattern)) <);
};

public method .del_command(): nooverride {
    arg method_name;

    (> .require_control(caller()) <);
    if (!dict_contains(.commands(), method_name))
        throw(~refused, "No command calls that method.");
    commands = dict_del(commands, method_name);
};

public method ._rename_command(): nooverride {
    arg old_name, new_name;
    var command;

    (> $sys.require_trust(caller()) <);
    if (commands) {
        commands = hash command in (commands)
            to ([command[1] == old_name ? new_name : command[1], command[2]]);
    }
};

public method .match_command(): nooverride {
    arg line;
    var command, groups, parent;

    // [method name, groups] for the first command, own or inherited, that fits the line; or 0.
    (> $check.type(line, 'string, "A command is a string.") <);
    for command in (.commands()) {
        groups = (| line.groups(command[2]) |);
        if (groups)
            return [command[1], sublist(groups, 2)];
    }
    parent = parents()[1];
    return $entity.has_instance(parent) && (| parent.match_command(line) |);
};

public method ._names_first_word(): nooverride {
    arg method_name, line;
    var pattern;

    // Whether a command that fits the line is meant for its first word, rather than for any.
    (> $check.type(line, 'string, "A command is a string.") <);
    pattern = (> ._all_commands()[method_name] <);
    return strsed(" .*", line, "") in pattern
        || !strsed("^[^ ]+", line, "zqxjzqxj").groups(pattern);
};

public method ._scores(): nooverride {
    return scores || #[];
};

public method .scores() {
    var entry;

    return hash entry in (filter entry in (._scores()) where (valid(entry[1]))) to (entry);
};

public method .score() {
    arg player;

    return (| ._scores()[player] |) || 0;
};

public method .add_score() {
    arg player, points;

    // Gives the new score, which the player sees with "score".
    (> .require_control(caller()) <);
    (> $check.instance(player, $player, "Only players have scores.") <);
    (> $check.type(points, 'integer, "Points are an integer.") <);
    (> $dealings.require(player, caller()) <);
    points += (| ._scores()[player] |) || 0;
    (> (scores = dict_add(._scores(), player, points)) <);
    (> player._add_scorer(this()) <);
    return points;
};

public method .recycle(): nooverride {
    (> .require_control(caller()) <);
    if (this() in [$lodge, $openable, $container, $door, $character]
        || !$thing.has_instance(this()) && !$room.has_instance(this()))
        throw(~refused, .name() + " cannot be destroyed.");
    if (children())
        throw(~refused, .name() + " has children; destroy those first.");
    if (.contents() || has_ancestor($room) && .occupants())
        throw(~refused, .name() + " is not empty.");
    if (has_ancestor($thing))
        $moves.shift(this(), 0);
    .destroy();
};
