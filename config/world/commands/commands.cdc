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

// The object that this connection's player last named, for "it".
var $commands it = 0;

public method .table() {
    return table || #[];
};

public method .refusal() {
    return refusal || "You cannot do that here.";
};

protected method .among() {
    arg text, objects;

    // Those of the objects that the text may mean.
    if (text in ["it", "them"])
        return it in objects ? [it] : [];
    return $names.matches(text, objects);
};

protected method .candidates() {
    arg text;
    var me, doors, exit;

    // All in reach that the text may mean. A door also goes by the name of its exit.
    me = .player();
    doors = me.location()._doors();
    if (text in ["it", "them"]) {
        return .among(text, me.contents() + me.location().contents() + dict_values(doors)
            + me._in_containers() + me.location().occupants());
    }
    exit = doors && $directions.exit_named(strsed(" +door$", text, ""), doors);
    return exit ? [doors[exit]] : me._in_reach(text);
};

protected method .choose() {
    arg text, objects, @exactly;
    var object, choices;

    // The one that is meant. Of several with the same name any will do, unless asked exactly.
    if (listlen(objects) > 1) {
        choices = map object in (sublist(objects, 1, min(listlen(objects), 20)))
            to (exactly ? .label(object) : object.name());
        choices = union([], choices) + (listlen(objects) > 20 && exactly ? ["another"] : []);
        if (listlen(choices) > 1) {
            throw(~refused, strfmt("Which do you mean: %s? Say more of the name, or \"2nd %s\".",
                choices.to_english("or"), strsed("^(the|an?|my) +", text, "")));
        }
    }
    if (objects[1] != it && objects[1] != .player() && !$room.has_instance(objects[1]))
        it = objects[1];
    return objects[1];
};

protected method .nearby() {
    arg text, @exactly;
    var objects;

    objects = .candidates(text) || throw(~refused, "You see no \"" + text + "\" here.");
    return .choose(text, objects, @exactly);
};

protected method .nearby_keeping_it() {
    arg text;
    var before, object;

    // For the second name in a line, since the first may be "it".
    before = it;
    object = .nearby(text);
    it = before;
    return object;
};

protected method .carried() {
    arg text;
    var things;

    things = .among(text, .player().contents()) || throw(~refused, "You are not carrying that.");
    return .choose(text, things);
};

protected method .resolve() {
    arg text, @exactly;
    var object;

    // Programmers can also name what is out of reach, as #12 or $lodge.
    if (.player().role() == 'player || !match_regexp("^(#[0-9]+|[$][a-z0-9_]+)$", text))
        return .nearby(text, @exactly);
    object = (| fromliteral(text) |);
    return valid(object) ? object : throw(~refused, "There is no object " + text + ".");
};

protected method .resolve_own() {
    arg text;

    return .require_own(.resolve(text, 'exactly));
};

protected method .require_own() {
    arg object;
    var me;

    me = .player();
    if (object == me || $rights.entitles(me, object))
        return object;
    if (!$sys.trusts(me))
        throw(~perm, "You do not own " + .label(object) + ".");
    $sys.log_power(me, "worked on " + .label(object) + ", which belongs to " + .owner_of(object));
    return object;
};

protected method .player_named() {
    arg name;

    return $sys.find_player(name) || throw(~refused, "There is no player called " + name + ".");
};

protected method .require_present() {
    arg object;

    // A hook may have destroyed it.
    return valid(object) ? object : throw(~refused, "It is gone.");
};

protected method .edit_in_client() {
    arg object, name, lines;

    // Whether an editor in the client has taken the method.
    return 0;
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

protected method .owner_of() {
    arg object;

    return valid(object.owner()) ? .label(object.owner()) : "nobody";
};

protected method .names() {
    arg objects;
    var shown, object, hidden;

    shown = map object in (sublist(objects, 1, min(listlen(objects), 40))) to (object.name());
    hidden = listlen(objects) - listlen(shown);
    return (hidden ? shown + [tostr(hidden) + " more"] : shown).to_english();
};
