// More whole programs, in the genesis dialect and the form of workloads.cdc. They are written as a
// builder would write them, with no thought for either driver.

object $sys;
object $root;

new object $list: $root;
public method .sort(): native;

public method .reverse() {
    arg items;
    var item, reversed;

    reversed = [];
    for item in (items)
        reversed = [item, @reversed];
    return reversed;
};

public method .mmap() {
    arg items, name, @rest;
    var item;

    return map item in (items) to (item.(name)(@rest));
};

new object $room: $root;
var $room exits = 0;
var $room people = 0;

public method .start() {
    exits = #[];
    people = [];
    return this();
};

public method .link() {
    arg direction, room;

    exits = dict_add(exits, direction, room);
};

public method .exits() {
    return exits;
};

public method .enter() {
    people += [sender()];
};

public method .announce() {
    arg text, @except;
    var person;

    for person in (people) {
        if (!(person in except))
            (| person.tell(text) |);
    }
};

public method .describe() {
    return ["A bare room.", "Exits: " + join(dict_keys(exits), ", "), "Here: " + join(people.mmap('name), ", ")];
};

new object $person: $root;
var $person name = 0;
var $person place = 0;
var $person heard = 0;
var $person stats = 0;

public method .start() {
    arg called, room;

    name = called;
    place = room;
    stats = #[['health, 100], ['skill, strlen(name)], ['wins, 0]];
    room.enter();
    return this();
};

public method .name() {
    return name;
};

public method .tell() {
    arg what;
    var line;

    if (type(what) == 'list) {
        for line in (what)
            .tell(line);
    } else {
        heard += strlen(what);
    }
};

public method .heard() {
    return heard;
};

public method .say() {
    arg text;

    place.announce(name + " says, \"" + text + "\"", this());
    .tell("You say, \"" + text + "\"");
};

public method .look() {
    .tell(place.describe());
};

public method .stat() {
    arg key;

    return stats[key];
};

public method .change() {
    arg key, amount;

    stats = dict_add(stats, key, stats[key] + amount);
    return stats[key];
};

new object $bench: $root;
var $bench rooms = 0;
var $bench people = 0;

public method .build() {
    var i;

    if (rooms)
        return;
    rooms = map i in [1 .. 400] to (refresh() && create([$room]).start());
    for i in [1 .. 400] {
        rooms[i].link("east", rooms[i % 400 + 1]);
        rooms[i].link("south", rooms[(i + 19) % 400 + 1]);
        rooms[i].link("down", rooms[i * 7 % 400 + 1]);
        refresh();
    }
    people = map i in [1 .. 24] to (create([$person]).start("Walker" + i * i, rooms[i % 3 + 1]));
};

public method .patterns() {
    var i, line, sum;

    line = "give 20 gold coins to the old ferryman";
    for i in [1 .. 60000] {
        sum += listlen(match_template(line, "g?ive * to *"));
        sum += strlen(regexp(line, "([0-9]+) ([a-z]+)")[2]);
        sum += strlen(strsed(line, "o+", "0", "g"));
        sum += listlen(split(line, " +"));
        refresh();
    }
    return sum;
};

public method .paths() {
    var round, queue, distance, room, exit, sum;

    .build();
    for round in [1 .. 150] {
        queue = [rooms[round]];
        distance = #[[rooms[round], 0]];
        while (queue) {
            room = queue[1];
            queue = sublist(queue, 2);
            for exit in (room.exits()) {
                if (!dict_contains(distance, exit[2])) {
                    distance = dict_add(distance, exit[2], distance[room] + 1);
                    queue += [exit[2]];
                }
            }
            refresh();
        }
        sum += distance[rooms[1]];
    }
    return sum;
};

public method .chatter() {
    var i, person;

    .build();
    for i in [1 .. 30000] {
        person = people[i % 24 + 1];
        if (i % 4)
            person.say("is anyone at the ferry, " + i + "?");
        else
            person.look();
        refresh();
    }
    return people[1].heard() % 100003;
};

public method .combat() {
    var i, a, b, blow, log, sum;

    .build();
    log = [];
    for i in [1 .. 80000] {
        a = people[i % 24 + 1];
        b = people[i * 5 % 23 + 1];
        blow = max(1, min(12, a.stat('skill) + i % 7 - abs(b.stat('skill) - 8)));
        if (b.change('health, -blow) <= 0) {
            b.change('health, 100);
            sum += a.change('wins, 1) % 3;
        }
        log += [a.name() + " hits " + b.name() + " for " + blow + "."];
        if (listlen(log) > 20)
            log = delete(log, 1);
        refresh();
    }
    return sum + strlen(log[1]);
};

public method .distance() {
    arg a, b;
    var above, row, i, j;

    above = map j in [0 .. strlen(b)] to (j);
    for i in [1 .. strlen(a)] {
        row = [i];
        for j in [1 .. strlen(b)]
            row += [min(above[j + 1] + 1, row[j] + 1, above[j] + (a[i] != b[j]))];
        above = row;
        refresh();
    }
    return above[listlen(above)];
};

public method .spelling() {
    var round, word, sum;

    for round in [1 .. 700] {
        for word in (["inventory", "examine", "whisper", "northeast", "describe", "unlock"])
            sum += .distance(word, "invetnory" + round % 10);
        refresh();
    }
    return sum;
};

public method .life() {
    var round, grid, next, row, x, y, dx, dy, near, sum;

    grid = map y in [1 .. 24] to (refresh() && map x in [1 .. 24] to ((x * 7 + y * y) % 3 == 0));
    for round in [1 .. 60] {
        next = grid;
        for y in [1 .. 24] {
            for x in [1 .. 24] {
                near = -grid[y][x];
                for dy in [-1 .. 1] {
                    for dx in [-1 .. 1]
                        near += grid[(y + dy + 23) % 24 + 1][(x + dx + 23) % 24 + 1];
                }
                next = replace(next, y, replace(next[y], x, near == 3 || (near == 2 && grid[y][x])));
                sum += next[y][x];
                refresh();
            }
        }
        grid = next;
    }
    return sum;
};

public method .evaluate() {
    arg node, names;

    switch (type(node)) {
        case 'integer:
            return node;
        case 'string:
            return names[node];
    }
    switch (node[1]) {
        case 'add:
            return .evaluate(node[2], names) + .evaluate(node[3], names);
        case 'times:
            return .evaluate(node[2], names) * .evaluate(node[3], names) % 1009;
        case 'when:
            return .evaluate(node[.evaluate(node[2], names) % 2 ? 3 : 4], names);
        case 'let:
            return .evaluate(node[4], dict_add(names, node[2], .evaluate(node[3], names)));
    }
};

public method .formulas() {
    var i, formula, sum;

    formula = ['let, "bonus", ['times, "level", 3], ['when, "level", ['add, "bonus", ['times, "luck", "luck"]], ['add, 7, "bonus"]]];
    for i in [1 .. 60000] {
        sum = (sum + .evaluate(formula, #[["level", i % 50], ["luck", i % 13]])) % 100003;
        refresh();
    }
    return sum;
};

public method .tokens() {
    var round, text, i, c, word, found, sum;

    text = "set(door_1, 250) if (key == \"iron\" && weight < 12) else say(locked);";
    for round in [1 .. 5000] {
        found = [];
        word = "";
        for i in [1 .. strlen(text)] {
            c = substr(text, i, 1);
            switch (c) {
                case "a" .. "z", "0" .. "9", "_":
                    word += c;
                default:
                    if (word)
                        found += [toint(word) ? ['number, toint(word)] : ['name, tosym(word)]];
                    if (c != " ")
                        found += [['mark, c]];
                    word = "";
            }
            refresh();
        }
        sum += listlen(found);
    }
    return sum;
};

public method .grow() {
    arg tree, key;

    if (!tree)
        return [key, 0, 0];
    if (key < tree[1])
        return [tree[1], .grow(tree[2], key), tree[3]];
    return [tree[1], tree[2], .grow(tree[3], key)];
};

public method .walk() {
    arg tree;

    return tree ? [@.walk(tree[2]), tree[1], @.walk(tree[3])] : [];
};

public method .trees() {
    var round, tree, i, sum;

    for round in [1 .. 100] {
        tree = 0;
        for i in [1 .. 300] {
            tree = .grow(tree, (i * i * 31 + round) % 1009);
            refresh();
        }
        sum += .walk(tree).reverse()[round];
    }
    return sum;
};

public method .reports() {
    var round, scores, i, entry, lines, sum;

    for round in [1 .. 1200] {
        scores = hash i in [1 .. 30] to (refresh() && ["player" + (i * round % 101), i * round % 977]);
        lines = [pad("Name", 14) + pad("Score", -6), pad("", 20, "-")];
        for entry in (dict_keys(scores).sort(dict_values(scores))) {
            lines += [pad(uppercase(entry[1]) + substr(entry, 2), 14) + pad(tostr(scores[entry]), -6)];
            refresh();
        }
        sum += strlen(join(lines, "|")) + listlen(filter entry in (lines) where (refresh() && "9" in entry));
        refresh();
    }
    return sum;
};

public method .messages() {
    var i, names, pair, text, sum;

    for i in [1 .. 40000] {
        names = #[["%actor", "Wren"], ["%thing", "the iron key"], ["%count", tostr(i)]];
        text = "%actor hands over %thing, and %actor has %count left.";
        for pair in (names)
            text = strsub(text, pair[1], pair[2]);
        sum += strlen(text) + (text[strlen(text)] == ".");
        refresh();
    }
    return sum;
};

eval {
    var name, round;

    for name in (['patterns, 'paths, 'chatter, 'combat, 'spelling, 'life, 'formulas, 'tokens, 'trees, 'reports, 'messages]) {
        for round in [1 .. 9]
            dblog(tostr(name) + " " + .(name)());
    }
};
