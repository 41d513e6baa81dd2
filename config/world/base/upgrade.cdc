// What "firn push" and "firn upgrade" call once they have applied their files.

object $sys;

// Which release's data the world holds: 0 for the first. The files leave it to the code below.
var $sys edition = 0;

// Rooms and things that had their own "home", "page" or "whisper" before the world did.
var $sys word_keepers = [];

// Set from .upgraded() to the .pushed() that follows it, whose new objects are the world's own.
var $sys upgrading = 0;

private method .found() {
    // For a new world only.
    edition = 1;
    $quotas.set_exempt($player_admin, 1);
    $quotas.set_enabled(1);
    $rights.grant($snowfield, 'build, $player);
};

public method .keeps_old_words() {
    arg object;

    return object in word_keepers;
};

driver method .pushed() {
    arg made;
    var admin, object;

    // Objects from files belong to an admin, and lie where their files say.
    .configure();
    admin = !upgrading && .first_admin();
    upgrading = 0;
    for object in (made) {
        if (!object.owner() && admin)
            object._set_ownership('owner, admin);
        $quotas.add_owned(object);
    }
    for object in (made) {
        if ($entity.has_instance(object))
            .place(object);
    }
};

driver method .value_pushed() {
    arg object, definer, name, old;
    var thing;

    // A file has changed a value that another object mirrors.
    if (definer == $thing && name == 'location) {
        if ($entity.has_instance(old) && old != object.location())
            old.del_content(object);
        .place(object);
    } else if (definer == $entity && name == 'contents) {
        for thing in (type(old) == 'list ? old : []) {
            if (valid(thing) && thing.location() == object && !(thing in object.contents()))
                thing._set_location(0);
        }
        .place(object);
    } else if (definer == $root && name == 'owner) {
        if (valid(old) && old._ownership('owned))
            old._set_ownership('owned, setremove(old._ownership('owned), object));
        $quotas.del_owned(object);
        $quotas.add_owned(object);
        .hand_over_timers(object);
    }
};

driver method .push_destroys() {
    arg object;
    var held, player;

    .configure();
    $quotas.del_owned(object);
    if (!$entity.has_instance(object))
        return;
    for held in (object.contents())
        (| $moves.shift(held, setremove([$moves.room_of(object) || $lodge, $lodge], object)[1]) |)
            || $moves.shift(held, 0);
    for player in ($room.has_instance(object) ? object.occupants() : [])
        $moves.bring(player, $lodge, player.sessions());
    if ($thing.has_instance(object))
        $moves.shift(object, 0);
};

private method .first_admin() {
    var players, player, index;

    if ((| $player_admin.role() |) == 'admin)
        return $player_admin;
    players = $player.children();
    index = find player in (players) where (player.role() == 'admin);
    return index && players[index];
};

private method .place() {
    arg object;
    var place, thing;

    for thing in (object.contents()) {
        if (!$thing.has_instance(thing) || valid(thing.location()) && thing.location() != object)
            object.del_content(thing);
        else
            thing._set_location(object);
    }
    if (!$thing.has_instance(object))
        return;
    place = object.location();
    if (!$entity.has_instance(place))
        object._set_location(0);
    else if (!(object in place.contents()))
        place.add_content(object);
};

driver method .upgraded() {
    arg renamed;
    var notes, change, object;

    // Gives lines for the admin to read.
    upgrading = 1;
    notes = [];
    for change in (renamed)
        .follow_rename(@change);
    if (edition < 1) {
        for object in ($entity._descendants())
            notes += .adopt_first_edition(object);
        notes += ["Programmers have no quotas until an admin types \"@quota on\"."];
        edition = 1;
    }
    .configure();
    return notes;
};

private method .follow_rename() {
    arg definer, old_name, new_name;
    var object;

    if (!$entity.has_instance(definer))
        return;
    for object in ([definer] + definer._descendants())
        object._rename_command(old_name, new_name);
    .note_for(definer, strfmt("%s.%s() is now called %s().", definer, old_name, new_name));
};

private method .adopt_first_edition() {
    arg object;
    var notes, name, word;

    notes = [];
    if (object.owner() == $sys)
        return notes;
    $quotas.add_owned(object);
    if ($player.has_instance(object) && object.role() == 'admin)
        $quotas.set_exempt(object, 1);
    if ($player.has_instance(object) && .find_player(object.name()) != object)
        notes += [strfmt("%s does not log in as %s; @rename mends that.", object, object.name())];
    for name in (object.methods()) {
        if (name in $hooks.names()) {
            $hooks.set_dormant(object, name, 1);
            notes += .note_for(object, strfmt("%s.%s() has the name of a hook, but is not called "
                + "as one until it is saved again with @edit or @program.", object, name));
        }
    }
    for word in (["home", "page", "whisper"]) {
        if (word in join(dict_values(object._all_commands()))
            || $room.has_instance(object) && dict_contains(object.exits(), word))
            word_keepers = setadd(word_keepers, object);
    }
    return notes;
};

private method .note_for() {
    arg object, text;

    if ($player.has_instance(object.owner()))
        object.owner()._leave_note([text]);
    return [text];
};
