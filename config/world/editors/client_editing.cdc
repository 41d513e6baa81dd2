// What the editors in the browser and in MUD clients share. Their text lives in the client, for
// hours and across connections, so each save says which version of the method it began from.

new object $client_editing: $commands;

var $root owner = $sys;

protected method .is_programming() {
    return .player() && .player().role() != 'player;
};

protected method .require_programming() {
    if (!.player())
        throw(~perm, "Log in first.");
    if (!.is_programming())
        throw(~perm, "Only programmers can do that.");
};

protected method .number_of() {
    arg object;

    // Unlike a name, this means the same object tomorrow.
    return "#" + tostr(toint(object));
};

protected method .method_named() {
    arg text;

    if (!match_regexp("^[a-z_][a-z0-9_]*$", text) || strlen(text) > 100)
        throw(~refused, "A method's name is letters, digits and \"_\".");
    return tosym(text);
};

protected method .version_of() {
    arg lines;

    return sha256(strings_to_buf(lines));
};

protected method .changed_since() {
    arg object, name, version, lines;
    var current;

    // A method that already reads as the new text does is no conflict, since nothing would be lost.
    current = .version_of($code.source(object, name));
    return strcmp(current, version) && strcmp(current, .version_of(lines));
};

protected method .has_room() {
    arg gathered;

    // For text that arrives in pieces, before anything has checked it.
    return memory_size(gathered) < 2000000;
};
