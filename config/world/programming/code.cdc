// Changing methods for a player. @program, @edit, @undo and clients' editors all come here.

new object $code: $root;

var $root owner = $sys;

public method .source() {
    arg object, name;

    (> $check.type(object, 'objnum, "Methods are on objects.") <);
    return (| object.list_method(name) |) || [];
};

public method .is_too_long() {
    arg lines;

    return listlen(lines) > 2000 || memory_size(lines) > 1000000;
};

public method .require_overridable() {
    arg object, name;
    var source;

    (> $sys.require_trust(caller()) <);
    for source in (sublist(object._ancestors(), 2)) {
        if ('nooverride in source.method_flags(name)) {
            throw(~refused,
                strfmt("%s.%s() cannot be overridden; choose another name.", source, name));
        }
    }
};

private method .require_programmer() {
    arg player, object;

    // Much may have changed since the player began to type.
    if (!$player.has_instance(player) || player.role() == 'player || type(object) != 'objnum
        || !valid(object) || !object.controlled_by(player))
        throw(~perm, "You can no longer program that. Nothing was changed.");
};

private method .log_change() {
    arg player, object, name;

    if (!$rights.entitles(player, object))
        $sys.log_power(player, strfmt("changed %s.%s()", object, name));
};

public method .save() {
    arg player, object, name, lines, @route;
    var errors, problem, warnings;

    // Gives #[['saved, 0 or 1], ['errors, lines to read], ['warnings, lines to read]].
    (> $sys.require_trust(caller()) <);
    (> .require_programmer(player, object) <);
    .log_change(player, object, name);
    (> .require_overridable(object, name) <);
    if ((> .is_too_long(lines) <))
        throw(~refused, "A method has at most 2,000 lines, and 1 MB. Nothing was changed.");
    if (!join(lines, "").trim() && join(.source(object, name), "").trim()) {
        throw(~refused, strfmt("There was no code, so nothing was changed. To remove the method, "
            + "type \"@destroy %s.%s\".", object, name));
    }
    $sys.credit_change(player, [@route, 'editor][1]);
    errors = (> object.add_method(lines, name) <);
    if (errors)
        return #[['saved, 0], ['errors, errors], ['warnings, []]];
    $hooks.set_dormant(object, name, 0);
    warnings = map problem in ((| $sys.problems_of(object, name, lines) |) || [])
        to (strfmt("Line %s: warning: %s", problem['line], problem['message]));
    return #[['saved, 1], ['errors, []], ['warnings, warnings + .hook_warnings(name)]];
};

public method .check() {
    arg player, object, name, lines;

    // The problems that check_method() finds, for an editor to show before it saves.
    (> $sys.require_trust(caller()) <);
    (> .require_programmer(player, object) <);
    return (> $sys.problems_of(object, name, lines) <);
};

private method .hook_warnings() {
    arg name;
    var near;

    // A misspelt hook would never be called, and nothing would say why.
    near = match_regexp("^(may|on)_", tostr(name)) && nearest_name(name, $hooks.names());
    if (!near || name in $hooks.names())
        return [];
    return [strfmt("Line 1: warning: the world calls no %s(); did you mean %s()?", name, near)];
};

public method .remove() {
    arg player, object, name, route;

    (> $sys.require_trust(caller()) <);
    (> .require_programmer(player, object) <);
    .log_change(player, object, name);
    if (!(name in object.methods()))
        throw(~refused, strfmt("%s defines no method %s().", object, name));
    $sys.credit_change(player, route);
    (> object.del_method(name) <);
    if ($entity.has_instance(object) && !object.has_method(name))
        (| object.del_command(name) |);
};

public method .revert() {
    arg player, object, name, change, route;
    var old, errors;

    // Makes the method what it was before one of the changes in its history.
    (> $sys.require_trust(caller()) <);
    old = $sys.method_before(object, name, change);
    if (!old)
        return (> .remove(player, object, name, route) <);
    (> .require_programmer(player, object) <);
    .log_change(player, object, name);
    $sys.credit_change(player, route);
    errors = (> object.add_method(old['code], name) <);
    if (errors)
        throw(~refused, "That version no longer compiles: " + errors[1]);
    (> object._set_method_options(name, old['access], old['flags]) <);
};

public method .add_scratch() {
    arg object, lines;
    var owner, quota, errors;

    // Adds the method that runs a line of ";" or @set. It may overdraw the quota, or else a
    // programmer who has filled theirs could not clear up.
    (> $sys.require_trust(caller()) <);
    errors = (| object.add_method(lines, '_eval) |);
    if (errors != ~quota)
        return type(errors) == 'list ? errors : (> object.add_method(lines, '_eval) <);
    owner = object.owner();
    quota = owner._ownership('quota);
    $quotas.set_limit(owner, 'bytes, -1);
    errors = (| object.add_method(lines, '_eval) |);
    owner._set_ownership('quota, quota);
    return type(errors) == 'list ? errors : ["The code cannot be compiled."];
};

public method .suggest_method() {
    arg object, name;
    var names, ancestor, near;

    // " Did you mean name()?", or "".
    (> $check.type(object, 'objnum, "Methods are on objects.") <);
    names = [];
    for ancestor in ((> object._ancestors() <))
        names += ancestor.methods();
    near = (> nearest_name(name, names) <);
    return near && tostr(near)[1] != "_" ? " Did you mean " + tostr(near) + "()?" : "";
};
