// A set of commands. Its table leads from a first word to
//
//     [method name, regexp for the rest of the line, usage, what it does]
//
// and the method is called with the regexp's groups. $session inherits from every set.

new object $commands: $connection;

var $root owner = $sys;
var $commands table = #[];

// What someone who may not use this set is told.
var $commands refusal = 0;

public method .table() {
    return table;
};

public method .refusal() {
    return refusal;
};

protected method .nearby() {
    arg text;

    return .player().find_nearby(text) || throw(~refused, "You see no \"" + text + "\" here.");
};

protected method .resolve() {
    arg text;
    var object;

    // Programmers can also name what is out of reach, as #12 or $lodge.
    if (.player().role() == 'player || !match_regexp("^(#[0-9]+|[$][a-z0-9_]+)$", text))
        return .nearby(text);
    object = (| fromliteral(text) |);
    return valid(object) ? object : throw(~refused, "There is no object " + text + ".");
};

protected method .resolve_own() {
    arg text;
    var object;

    object = .resolve(text);
    if (!object.controlled_by(.player()))
        throw(~perm, "You do not own " + .label(object) + ".");
    return object;
};

protected method .require_entity() {
    arg object;

    if (!$entity.has_instance(object))
        throw(~refused, toliteral(object) + " is not a thing, a room or a player.");
    return object;
};

protected method .label() {
    arg object;

    if (!$entity.has_instance(object) || object.name() == toliteral(object))
        return toliteral(object);
    return object.name() + " (" + toliteral(object) + ")";
};

protected method .names() {
    arg objects;
    var shown, object, hidden;

    shown = map object in (sublist(objects, 1, min(listlen(objects), 40))) to (object.name());
    hidden = listlen(objects) - listlen(shown);
    return (hidden ? shown + [tostr(hidden) + " more"] : shown).to_english();
};
