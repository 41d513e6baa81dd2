// Offers a line to the commands that programmers have bound to objects with @command.

new object $object_commands: $commands;

var $root owner = $sys;

protected method .try_reworded() {
    arg line;
    var plain, it;

    // "ring the bell" and "ring it" also reach a command that wants "ring bell".
    plain = strsed(" the ", line, " ", "g");
    it = match_regexp(" it( |$)", plain) && .candidates("it");
    if (it)
        plain = strsed(" it( |$)", plain, " " + strsed("^.*[ %]", it[1].name(), "") + "%1");
    return plain != line && .try_objects(plain, 'all);
};

protected method .try_objects() {
    arg line, scope;
    var me, room, object;

    // Offers the line to the commands of what is near. The scope is 'all of them, those 'naming
    // the line's first word, or those among them that are the player's 'own.
    me = .player();
    room = me.location();
    for object in ([me] + me.contents() + [room] + room.contents() + dict_values(room._doors())) {
        if (.try_object(object, line, scope))
            return 1;
    }
    return 0;
};

private method .try_object() {
    arg object, line, scope;
    var me, command, naming, outcome, trace;

    me = .player();
    if (!valid(object) || !object.commands() && object.parents()[1].owner() == $sys)
        return 0;
    if (scope == 'own && object.owner() != me && !$sys.keeps_old_words(object))
        return 0;
    command = .consult(object, 'match_command, [line]);
    if (!command)
        return 0;

    // A command that takes any first word is no sign that the player meant this object.
    naming = .consult(object, '_names_first_word, [command[1], line]);
    if (naming)
        $dealings.note(me, object);
    else if (scope != 'all)
        return 0;
    [outcome, trace] = $hooks.run(object, command[1],
        $hooks.fit(object, command[1], [me] + command[2]), me, me.role() != 'player);
    if (outcome == 'failed && valid(this()))
        .report(trace);
    return 1;
};

private method .consult() {
    arg object, name, args;
    var result;

    // The patterns are a stranger's, and may be slow on purpose.
    result = $proxy.attempt(object, name, args, $hooks.seconds_for(object));
    return result[1] == 'returned && result[2];
};
