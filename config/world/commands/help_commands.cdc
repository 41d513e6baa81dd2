// Help on commands, topics and functions. Its text is in paragraphs, which wrap to any window.

new object $help_commands: $commands;

var $root owner = $sys;

// From a topic to [the sets whose commands it lists, paragraph...].
var $help_commands topics = #[ \
    ["basics", [[$login_commands, $basic_commands, $session], \
        "Type an exit's name to go that way: \"out\", or \"n\" for north. If you are lost or \
stuck, type \"home\"."]], \
    ["things", [[$thing_commands], \
        "Name a thing by any part of its name: \"take the lantern\", \"take lan\". \"it\" is the \
last thing that you named, and \"2nd coin\" picks one of several.", \
        "\"take all\", \"drop all\", \"look in THING\" and \"take THING from THING\" work too."]], \
    ["talking", [[$social_commands], \
        "\"say\" and \"emote\" reach the room. Begin a line with \" or : for short."]], \
    ["building", [[$builder_commands, $sharing_commands], \
        "\"@create a chest from $container\" makes a container. The other classes are $door, \
$character, $room and $thing."]], \
    ["programming", [[$programmer_commands, $editor_commands, $inspector_commands, \
        $usage_commands], \
        "See also \"help hooks\", \"help later\", \"help dealings\" and \"help functions\"."]], \
    ["hooks", [[$programmer_commands], \
        "Write may_take() on a thing to refuse \"take\": it throws ~refused with the reason. Write \
on_take() to react. Both get the player first.", \
        "Likewise: look, drop, give, receive, release, open, close, lock, unlock, pass, enter and \
leave. on_offer() and hear() only react, and description() gives what \"look\" shows."]], \
    ["later", [[$programmer_commands], \
        ".after(5, 'ring) calls .ring() in five seconds, and .every(60, 'ring) each minute, even \
across a restart. Both give an id for .cancel_timer(). \"@timers\" lists them.", \
        "sleep(2) waits within a method, and ends with the server."]], \
    ["dealings", [[$programmer_commands], \
        "Your code can hand a player a thing, move them or give them points while they are in a \
room of yours, and for ten minutes after they use an object of yours.", \
        "It can take what they give or offer to your objects."]], \
    ["admin", [[$admin_commands, $moderator_commands], "Every use of these is logged."]]];

// These topics are only prose, and their sets only say who may read them.
var $help_commands essays = ["hooks", "later", "dealings"];

protected method .do_help() {
    arg topic;
    var lines;

    if (!topic)
        return .width() < 80 ? .list_topics() : .list_commands();
    if (topic == "topics")
        return .list_topics();
    lines = .help_on_command(.expand(topic)) + .help_on_topic(topic) + .help_on_function(topic);
    if (!lines)
        throw(~refused, "There is no help on that. Type \"help\" for the commands." + .near(topic));
    .send_lines(lines, 0);
};

private method .list_commands() {
    var set, entry, usage, help;

    for set in (.usable_sets()) {
        for entry in (set.table()) {
            [usage, help] = sublist(entry[2], 3);
            .send(pad(usage, max(strlen(usage), 31)) + "  " + strsed("[.] .*", help, "."));
        }
    }
};

private method .readable_topics() {
    var entry;

    return hash entry in (filter entry in (default_var('topics)) where (.usable(entry[2][1])))
        to (entry);
};

private method .usable() {
    arg sets;
    var set;

    return filter set in (sets) where (set in .usable_sets());
};

private method .list_topics() {
    var entry, set, words;

    .send("Type \"help\" and a topic or a command.");
    for entry in (.readable_topics()) {
        words = [];
        for set in (.usable(entry[2][1]))
            words += dict_keys(set.table());
        if (!(entry[1] in default_var('essays)))
            .send(entry[1] + ": " + join(words, ", "));
    }
    if (.usable([$programmer_commands]))
        .send("Also: " + join(default_var('essays), ", ") + ", functions");
};

private method .help_on_command() {
    arg word;
    var set, entry, lines;

    lines = [];
    for set in (.usable_sets()) {
        for entry in (set.table()) {
            if (word == entry[1] || "@" + word == entry[1])
                lines += sublist(entry[2], 3);
        }
    }
    return lines;
};

private method .help_on_topic() {
    arg topic;
    var sets, lines, set, entry;

    if (!dict_contains(.readable_topics(), topic))
        return [];
    [sets, @lines] = .readable_topics()[topic];
    for set in (topic in default_var('essays) ? [] : .usable(sets)) {
        for entry in (set.table())
            lines += [entry[2][3], "  " + strsed("[.] .*", entry[2][4], ".")];
    }
    return lines;
};

private method .help_on_function() {
    arg topic;
    var info, lines;

    if (!.player())
        return [];
    info = function_info(lowercase(strsed("^[$]|[(][)]$", topic, "", "g")));
    lines = info ? [info['signature], info['help]] : [];
    if (topic == "functions")
        lines += ["Type \"help\" and one of these:", join(functions(), ", ")];
    return lines;
};

private method .near() {
    arg topic;
    var words, set, near;

    words = dict_keys(.readable_topics()) + (.usable([$programmer_commands]) ? functions() : []);
    for set in (.usable_sets())
        words += dict_keys(set.table());
    near = nearest_name(topic.clip(100), words);
    return near ? " Did you mean \"help " + tostr(near) + "\"?" : "";
};
