// What test methods call. It exists only under "firn test".

new object $assert: $root;

// In the starter world, this lets .player() make one.
var $root owner = $sys;

public method .fail() {
    arg why;

    throw(~assertion, tostr(why));
};

private method .want() {
    arg holds, wanted, got, note;

    if (!holds)
        .fail((note ? tostr(note[1]) + ": " : "") + "wanted " + wanted + ", got " + toliteral(got));
    return 1;
};

public method .equal() {
    arg got, wanted, @note;
    var same;

    // The operator ignores the case of strings.
    same = got == wanted && (type(got) != 'string || strcmp(got, wanted) == 0);
    return .want(same, toliteral(wanted), got, note);
};

public method .true() {
    arg got, @note;

    return .want(got, "something true", got, note);
};

public method .false() {
    arg got, @note;

    return .want(!got, "something false", got, note);
};

public method .contains() {
    arg whole, part, @note;
    var found;

    if (type(whole) == 'dictionary)
        found = dict_contains(whole, part);
    else
        found = (| part in whole |);
    return .want(found, "something that contains " + toliteral(part), whole, note);
};

public method .matches() {
    arg got, pattern, @note;
    var found;

    found = type(got) == 'string && (> match_regexp(pattern, got) <);
    return .want(found, "a match of " + toliteral(pattern), got, note);
};

public method .player() {
    arg name, @role;
    var player;

    player = $sys.find_player(name) || $sys.create_player(name, crypt("secret", "ab"));
    if (role)
        player.set_role(role[1]);
    return player;
};
