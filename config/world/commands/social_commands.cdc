// Talking further than the room or to one person only, and getting away.

new object $social_commands: $commands;

var $root owner = $sys;
var $commands table = #[ \
    ["page", ['do_page, "^([^ ]+) +(.+)$", "page PLAYER TEXT", "Speak to one player, anywhere."]], \
    ["whisper", ['do_whisper, "^([^ ]+ +.+)$", "whisper PLAYER TEXT", \
        "Speak to one player in the room. \"whisper TEXT to PLAYER\" works too."]], \
    ["chat", ['do_chat, "^(.+)$", "chat TEXT", "Speak on the public channel."]], \
    ["@chat", ['do_channel, "^(on|off)$", "@chat on|off", "Join or leave the public channel."]], \
    ["@ignore", ['do_ignore, "^([^ ]*)$", "@ignore [PLAYER]", \
        "Stop hearing a player and their code. On its own, it lists those you ignore."]], \
    ["@unignore", ['do_unignore, "^([^ ]+)$", "@unignore PLAYER", "Hear them again."]], \
    ["home", ['do_home, "^$", "home", \
        "Go back to where you began. Nothing can stop you, or bring you back."]]];

// Once a listener is found, a failure is ~perm, so that the line is not offered to objects.
protected method .do_page() {
    arg name, text;
    var me, who;

    me = .player();
    who = .player_named(strsed("[,:=]$", name, ""));
    $sanctions.require_voice(me);
    if (!who.sessions())
        throw(~perm, who.name() + " is not connected.");
    .send("You page " + who.name() + ", \"" + text + "\"");
    who._deliver(me.name() + " pages, \"" + text + "\"", 'notice, me);
};

protected method .do_whisper() {
    arg line;
    var me, name, text, parts, who;

    me = .player();
    [name, text] = sublist(line.groups("^([^ ]+) +(.+)$"), 2);
    parts = line.groups("^(.*[^ ]) +to +([^ ]+)$");
    if (!$sys.find_player(name) && parts)
        [name, text] = [parts[3], strsed("^\"(.*)\"$", parts[2], "%1")];
    else if (name == "to" && (parts = text.groups("^([^ ]+) +(.+)$")))
        [name, text] = sublist(parts, 2);
    who = .player_named(name);
    $sanctions.require_voice(me);
    if (!who.sessions() || who.location() != me.location())
        throw(~perm, who.name() + " is not here.");
    .send("You whisper to " + who.name() + ", \"" + text + "\"");
    who._deliver(me.name() + " whispers, \"" + text + "\"", 0, me);
};

protected method .do_chat() {
    arg text;
    var me;

    me = .player();
    $sanctions.require_voice(me);
    if (me._personal('off_channel))
        throw(~perm, "You have left the channel. Type \"@chat on\" first.");
    $session.tell_all("[Public] " + me.name() + ": " + text.clip(2000), 'good, me);
};

protected method .do_channel() {
    arg setting;

    .player()._set_personal('off_channel, setting == "off");
    .send("The public channel is " + lowercase(setting) + ".");
};

private method .ignored() {
    var who;

    return filter who in (.player()._personal('ignoring) || []) where (valid(who));
};

protected method .do_ignore() {
    arg name;
    var who;

    if (!name)
        return .send("You are ignoring " + (.names(.ignored()) || "nobody") + ".");
    who = .player_named(name);
    if (who == .player())
        throw(~refused, "You cannot ignore yourself.");
    if (listlen(.ignored()) >= 200)
        throw(~refused, "You can ignore at most 200 players.");
    .player()._set_personal('ignoring, setadd(.ignored(), who));
    .send("You are ignoring " + who.name() + ".");
};

protected method .do_unignore() {
    arg name;
    var who;

    who = .player_named(name);
    .player()._set_personal('ignoring, setremove(.ignored(), who));
    .send("You hear " + who.name() + " again.");
};

protected method .do_home() {
    // No hook is asked, and with its dealings ended no code can fetch the player back.
    $dealings.end(.player());
    if (.player().location() == $lodge)
        throw(~refused, "You are home already.");
    $moves.bring(.player(), $lodge, [this()]);
};
