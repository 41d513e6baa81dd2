// Making things and rooms.

new object $builder_commands: $commands;

var $root owner = $sys;
var $commands refusal = "Only programmers can do that.";
var $commands table = #[ \
    ["@create", ['do_make, "^(.+)$", "@create NAME [from PARENT]", "Make a thing."]], \
    ["@dig", ['do_dig, "^(.+)$", "@dig [EXIT to] ROOM", \
        "Make a room and its exits. With a room such as #12, make only an exit."]], \
    ["@rename", ['do_rename, "^(.+) to +(.+)$", "@rename THING to NAME", \
        "Rename a thing or room of yours."]], \
    ["@destroy", ['do_destroy, "^(.+)$", "@destroy THING", \
        "Destroy your thing, exit or empty room. THING.METHOD removes a method."]]];

protected method .do_make() {
    arg text;
    var parts, parent, object, walks;

    // "a letter from home" is only a name, unless home is something to inherit from.
    parent = $thing;
    parts = text.groups("^(.*[^ ]) +from +(.+)$");
    if (parts && (parts[3][1] in "#$" || .candidates(parts[3])))
        [text, parent] = [parts[2], .resolve(parts[3])];
    object = $sys.create(parent, text, .player());
    if ($room.has_instance(object))
        return .send("Created " + .label(object) + ".");
    walks = $character.has_instance(object);
    catch any {
        object.move_to(walks ? .player().location() : .player());
    } with {
        object.recycle();
        throw(~refused, walks ? "There is no room for it here." : "You cannot carry any more.");
    }
    .choose(text, [object]);
    .send("Created " + .label(object) + (walks ? "." : ". You are carrying it."));
};

protected method .do_dig() {
    arg text;
    var me, here, parts, way, room;

    me = .player();
    here = me.location();
    parts = text.groups("^([^ ]+) +to +(.+)$");
    [way, text] = parts ? sublist(parts, 2) : [text, text];
    if (text[1] in "#$") {
        room = .resolve(text);
        .dig_exit(parts || !$room.has_instance(room) ? way : room.name(), room);
        return .send("Dug an exit to " + .label(room) + ".");
    }

    room = $sys.create($room, text, me);
    catch any {
        room.add_exit($directions.opposite(way), here);
        if ($rights.allows(here, 'build, me))
            .dig_exit(way, room);
    } with {
        room.recycle();
        rethrow(error());
    }
    if ($rights.allows(here, 'build, me))
        return .send("Dug " + .label(room) + ". Type \"go " + way + "\".");
    .send("Dug " + .label(room) + ".");
    .send("This room is not yours, so it gets no exit. Type \"go " + room + "\".");
};

private method .dig_exit() {
    arg way, room;
    var me, here;

    me = .player();
    here = me.location();
    if (!here.controlled_by(me) && $rights.allows(here, 'build, me))
        here._require_guest_exit(room, me);
    else
        .require_own(here);
    here.add_exit(way, room);
};

protected method .do_rename() {
    arg text, name;
    var object, old_name;

    // An admin can rename a player who is elsewhere, or away.
    text = text.trim();
    object = $sys.trusts(.player()) && !.candidates(text) && $sys.find_player(text);
    object = .require_entity(object || .resolve_own(text));
    if (!object.has_ancestor($player)) {
        object.set_name(name);
        return .send("Renamed " + .label(object) + ".");
    }
    if (!$sys.trusts(.player()))
        throw(~refused, "Players keep their names.");
    old_name = object.name();
    object.set_name(name);
    $sys.log_power(.player(), "renamed " + old_name + " to " + name);
    object.tell("You are now called " + name + ", and log in by that name.", 'notice);
    .send("Renamed " + .label(object) + ".");
};

protected method .do_destroy() {
    arg text;
    var here, parts, object, label;

    here = .player().location();
    if (dict_contains(here.exits(), text)) {
        if (here.controlled_by(.player()) || !here._yields_exit(text, .player()))
            .require_own(here);
        here.del_exit(text);
        return .send("Destroyed the exit " + text + ".");
    }
    parts = !.candidates(text) && .method_parts(text);
    if (parts) {
        object = .resolve_own(parts[1]);
        $code.remove(.player(), object, parts[2], 'program);
        return .send(strfmt("Destroyed %s.%s(). @undo brings it back.", object, parts[2]));
    }
    object = .require_entity(.resolve_own(text));
    label = .label(object);
    object.recycle();
    .send("Destroyed " + label + ".");
};
