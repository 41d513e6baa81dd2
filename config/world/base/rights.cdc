// Who may change what, short of being an admin.
//
// An object's authors are all who could ever have programmed it: its owner, its coauthors, and the
// authors of its ancestors, whose methods run as it. Its code may change only what every one of
// them may change. So sharing one object gives away nothing else.

new object $rights: $root;

var $root owner = $sys;

// What anyone may inherit from.
var $rights public_classes = [$thing, $room, $container, $door, $character];

public method .entitles() {
    arg code, object;
    var authors;

    if (type(code) != 'objnum || !valid(code) || type(object) != 'objnum || !valid(object))
        return 0;
    if (code.owner() == $sys)
        return 1;
    if (!code.owner() || !object.owner() || object.owner() == $sys)
        return 0;
    if (object.has_ancestor(code))
        return 1;
    authors = .authors(code);
    if (code.owner() == object.owner() && .within(authors, .authors(object)))
        return 1;
    return .within(authors, .editors(object));
};

private method .within() {
    arg some, all;

    return listlen(union(all, some)) == listlen(all);
};

private method .authors() {
    arg object;
    var others, ancestor, other;

    others = [];
    for ancestor in (object._ancestors()) {
        if (ancestor.owner() != $sys)
            others = union(others, [ancestor.owner()] + (ancestor._ownership('coauthors) || []));
    }

    // An admin needs no way round the rules, so nothing has to be kept from one.
    others = filter other in (others) where (other && !$sys.trusts(other));
    return union([object.owner()], others);
};

public method .inherit_authors() {
    arg object, maker;
    var others;

    // What shared code makes is shared as that code is.
    (> $sys.require_trust(caller()) <);
    others = setremove(.authors(maker), object.owner());
    if (others)
        (> object._set_ownership('coauthors, others) <);
};

public method .editors() {
    arg object;

    (> $sys.require_trust(caller()) <);
    return union([object.owner()], .granted(object, 'edit));
};

public method .granted() {
    arg object, right;
    var grants;

    (> $sys.require_trust(caller()) <);
    grants = object._ownership('grants);
    return grants && dict_contains(grants, right) ? grants[right] : [];
};

public method .allows() {
    arg object, right, code;
    var players;

    (> $sys.require_trust(caller()) <);
    if (object.controlled_by(code))
        return 1;
    players = .granted(object, right);
    return valid(code) && code.owner() && ($player in players || .within(.authors(code), players));
};

public method .grant() {
    arg object, right, player;

    (> $sys.require_trust(caller()) <);
    if (object.owner() == $sys || $player.has_instance(object))
        throw(~refused, "Only things and rooms can be shared.");
    if (right == 'build && !$room.has_instance(object))
        throw(~refused, "Only a room can be built on.");
    if (right == 'edit && (player == $player || !object.owner()))
        throw(~refused, "Only an owned object can be edited, and only by players whom you name.");
    if (right == 'edit)
        .add_coauthor(object, player);
    .set_granted(object, right, setadd(.granted(object, right), player));
};

public method .revoke() {
    arg object, right, player;

    (> $sys.require_trust(caller()) <);
    if (!(player in .granted(object, right)))
        throw(~refused, "That was not allowed in the first place.");
    .set_granted(object, right, setremove(.granted(object, right), player));
};

private method .set_granted() {
    arg object, right, players;

    object._set_ownership('grants, dict_add(object._ownership('grants) || #[], right, players));
};

private method .add_coauthor() {
    arg object, player;

    object._set_ownership('coauthors, setadd(object._ownership('coauthors) || [], player));
};

public method .vouch_for() {
    arg object;

    // The owner has read the code that others left on the object, and takes it as their own.
    (> $sys.require_trust(caller()) <);
    object._set_ownership('coauthors, .granted(object, 'edit));
};

public method .require_parent() {
    arg parent, maker;

    (> $sys.require_trust(caller()) <);
    if (type(parent) == 'objnum && parent in public_classes)
        return;
    if (!$thing.has_instance(parent) && !$room.has_instance(parent)
        || !.allows(parent, 'inherit, maker))
        throw(~perm, "A parent is $thing, $room, or a thing or room of your own.");
    if (listlen(parent._ancestors()) >= 50)
        throw(~limit, "An object has at most 50 ancestors.");
};

public method .change_owner() {
    arg object, new_owner;
    var old_owner;

    // The old owner stays a coauthor, so that their code does not get the new owner's rights.
    (> $sys.require_trust(caller()) <);
    old_owner = object.owner();
    if (old_owner && old_owner != $sys)
        .add_coauthor(object, old_owner);
    $quotas.del_owned(object);
    catch any {
        (> object._set_ownership('owner, new_owner) <);
        (> $quotas.add_owned(object) <);
    } with {
        object._set_ownership('owner, old_owner);
        $quotas.add_owned(object);
        rethrow(error());
    }
    $sys.hand_over_timers(object);
};
