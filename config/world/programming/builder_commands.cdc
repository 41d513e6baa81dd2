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
        "Destroy your thing, exit or empty room."]]];

protected method .do_make() {
    arg text;
    var parts, parent, object;

    // "a letter from home" is only a name, unless home is something to inherit from.
    parent = $thing;
    parts = text.groups("^(.*[^ ]) +from +(.+)$");
    if (parts && (parts[3][1] in "#$" || .player().find_nearby(parts[3])))
        [text, parent] = [parts[2], .resolve(parts[3])];
    object = $sys.create(parent, text, .player());
    if ($room.has_instance(object))
        return .send("Created " + .label(object) + ".");
    catch ~refused {
        object.move_to(.player());
    } with {
        object.recycle();
        throw(~refused, "You cannot carry any more.");
    }
    .send("Created " + .label(object) + ". You are carrying it.");
};

protected method .do_dig() {
    arg text;
    var here, parts, way, room;

    here = .player().location();
    parts = text.groups("^([^ ]+) +to +(.+)$");
    [way, text] = parts ? sublist(parts, 2) : [text, text];
    if (text[1] in "#$") {
        room = .resolve(text);
        .resolve_own("here").add_exit(parts || !$room.has_instance(room) ? way : room.name(), room);
        return .send("Dug an exit to " + .label(room) + ".");
    }

    room = $sys.create($room, text, .player());
    room.add_exit(.way_back(way), here);
    if (!here.controlled_by(.player())) {
        .send("Dug " + .label(room) + ".");
        return .send("This room is not yours, so it gets no exit. Type \"go " + room + "\".");
    }
    catch ~refused {
        here.add_exit(way, room);
    } with {
        room.recycle();
        rethrow(error());
    }
    .send("Dug " + .label(room) + ". Type \"go " + way + "\".");
};

private method .way_back() {
    arg way;
    var ways, index;

    ways = ["north", "south", "east", "west", "up", "down", "in", "out"];
    index = way in ways;
    return index ? ways[index % 2 ? index + 1 : index - 1] : "back";
};

protected method .do_rename() {
    arg text, name;
    var object;

    object = .require_entity(.resolve_own(text.trim()));
    if (object.has_ancestor($player))
        throw(~refused, "Players keep their names.");
    object.set_name(name);
    .send("Renamed " + .label(object) + ".");
};

protected method .do_destroy() {
    arg text;
    var object, label;

    if (dict_contains(.player().location().exits(), text)) {
        .resolve_own("here").del_exit(text);
        return .send("Destroyed the exit " + text + ".");
    }
    object = .require_entity(.resolve_own(text));
    label = .label(object);
    object.recycle();
    .send("Destroyed " + label + ".");
};
