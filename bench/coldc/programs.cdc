// Whole programs of the kinds that worlds run, in the genesis dialect and the form of workloads.cdc.
// anticipate_assignment() spares Genesis a copy of the list; Firn needs no such hint.

object $sys;
object $root;

new object $string: $root;
public method .explode(): native;
public method .length(): native;
public method .word(): native;

public method .shout() {
    arg text;

    return uppercase(text) + "!";
};

new object $list: $root;
public method .length(): native;
public method .join(): native;

public method .last() {
    arg items;

    return items[listlen(items)];
};

new object $vector: $root;

frob method .plus() {
    arg rep, other;

    return (<this(), #[['x, (rep['x] + other.x()) % 1000], ['y, (rep['y] + other.y()) % 997]]>);
};

frob method .x() {
    arg rep;

    return rep['x];
};

frob method .y() {
    arg rep;

    return rep['y];
};

new object $thing: $root;
var $thing place = 0;
var $thing contents = 0;
var $thing settings = 0;

public method .start() {
    contents = [];
    settings = #[['weight, 1], ['seen, 0]];
    return this();
};

public method .move() {
    arg target;

    if (!target.accepts(this()))
        throw(~perm, "It does not fit.");
    if (place)
        place.drop();
    place = target;
    target.take();
    settings = dict_add(settings, 'seen, settings['seen] + 1);
};

public method .accepts() {
    arg what;

    return valid(what) && what != this();
};

public method .take() {
    if (caller() != definer())
        throw(~perm, "Only things move things.");
    contents = setadd(contents, sender());
};

public method .drop() {
    contents = setremove(contents, sender());
};

public method .weight() {
    return settings['weight] + listlen(contents);
};

new object $box: $thing;

public method .weight() {
    return pass() + 5;
};

new object $bag: $thing;

public method .weight() {
    return pass() + 2;
};

new object $bench: $root;
var $bench seed = 0;
var $bench things = 0;

public method .next() {
    seed = (seed * 75 + 74) % 65537;
    return seed;
};

public method .numbers() {
    arg count;
    var i;

    seed = 1;
    return map i in [1 .. count] to (refresh() && .next());
};

public method .quicksort() {
    arg items;
    var pivot, low, high, x;

    if (listlen(items) < 2)
        return items;
    pivot = items[1];
    low = high = [];
    for x in (sublist(items, 2)) {
        if (x < pivot)
            low += [x];
        else
            high += [x];
        refresh();
    }
    return [@.quicksort(low), pivot, @.quicksort(high)];
};

public method .sorting() {
    var round, items, i, j, x, y, sum;

    for round in [1 .. 10] {
        sum += .quicksort(.numbers(5000))[round * 100];
        items = .numbers(300);
        for i in [2 .. 300] {
            x = items[i];
            j = i - 1;
            while (j && items[j] > x) {
                y = items[j];
                anticipate_assignment();
                items = replace(items, j + 1, y);
                j--;
                refresh();
            }
            items = replace(items, j + 1, x);
        }
        sum += items[round];
    }
    return sum;
};

public method .sieve() {
    var round, flags, i, j, count;

    for round in [1 .. 10] {
        flags = map i in [1 .. 30000] to (refresh());
        for i in [2 .. 30000] {
            if (flags[i]) {
                count++;
                j = i + i;
                while (j <= 30000) {
                    anticipate_assignment();
                    flags = replace(flags, j, 0);
                    j += i;
                    refresh();
                }
            }
            refresh();
        }
    }
    return count;
};

public method .frobs() {
    var i, at, step;

    at = (<$vector, #[['x, 0], ['y, 0]]>);
    step = (<$vector, #[['x, 3], ['y, 7]]>);
    for i in [1 .. 200001] {
        at = at.plus(step);
        refresh();
    }
    return at.x() + at.y();
};

public method .objects() {
    var i, a, b, sum;

    if (!things)
        things = map i in [1 .. 60] to (create([[$thing, $box, $bag][i % 3 + 1]]).start());
    seed = 7;
    for i in [1 .. 100000] {
        a = things[.next() % 60 + 1];
        b = things[.next() % 10 + 1];
        (| a.move(b) |);
        sum = (sum + a.weight() + b.weight()) % 100003;
        refresh();
    }
    return sum;
};

public method .wrapping() {
    var round, text, word, line, lines, sum;

    text = "Snow that has lasted through a summer lies in the high basin above the old ferry. " * 20;
    for round in [1 .. 1200] {
        lines = [];
        line = "";
        for word in (explode(text)) {
            if (line && strlen(line) + strlen(word) >= 40 + round % 40) {
                lines += [line];
                line = word;
            } else {
                line += (line ? " " : "") + word;
            }
            refresh();
        }
        sum += listlen(lines) + strlen(line);
    }
    return sum;
};

public method .commands() {
    var i, line, command, fields, sum;

    for i in [1 .. 12000] {
        for line in (["look at the ferry", "give 20 coins to Wren", "say is anyone here", "xyzzy"]) {
            for command in (["i?nventory", "g?ive * to *", "l?ook at *", "say *", "t?ake * from *"]) {
                if ((fields = match_template(line, command))) {
                    sum += listlen(fields) + strlen(fields.last());
                    break;
                }
            }
            switch (line.word(1)) {
                case "look", "read":
                    sum += line.explode().length();
                case "say":
                    sum += line.shout().length();
                default:
                    sum += match_begin(line, "gi") + ((| match_pattern(line, "* to *")[2] |) == "wren");
            }
            refresh();
        }
    }
    return sum;
};

public method .characters() {
    var round, text, i, out, c, counts;

    text = "The wind rises over the frozen lake and dies away again. " * 10;
    counts = #[];
    for round in [1 .. 400] {
        out = "";
        for i in [1 .. strlen(text)] {
            c = text[i];
            out += c in "aeiou" ? uppercase(c) : c;
            counts = dict_add(counts, c, ((| counts[c] |) || 0) + 1);
            refresh();
        }
    }
    return counts["e"] + strlen(out);
};

public method .floats() {
    var x, y, re, im, next, n, inside;

    for y in [0 .. 127] {
        for x in [0 .. 127] {
            re = im = 0.0;
            n = 0;
            while (n < 50 && re * re + im * im < 4.0) {
                next = re * re - im * im + x / 64.0 - 1.5;
                im = 2.0 * re * im + y / 64.0 - 1.0;
                re = next;
                n++;
                refresh();
            }
            inside += n == 50;
        }
    }
    // Genesis's floats are narrower, so a few points on the edge may differ.
    return inside / 100;
};

public method .check() {
    arg n, @rest;

    if (n % 3 == 0)
        throw(~odd, "Not " + n + ".", n);
    return (> toint(n) / (n % 3 - 1) <);
};

public method .throwing() {
    var i, a, b, sum;

    for i in [1 .. 150000] {
        [a, b] = [i, 2];
        catch any
            sum = (sum + .check(a, b)) % 100003;
        with
            sum += error() == ~odd ? 1 : 2;
        sum += (| listlen(i) |) == ~type;
        refresh();
    }
    return sum;
};

eval {
    var name, round;

    for name in (['sorting, 'sieve, 'frobs, 'objects, 'wrapping, 'commands, 'characters, 'floats, 'throwing]) {
        for round in [1 .. 9]
            dblog(tostr(name) + " " + .(name)());
    }
};
