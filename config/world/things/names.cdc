// Finds the objects that a player's words name: "lantern", "the brass lan", "2nd coin".

new object $names: $root;

var $names ordinals = [ \
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

public method .matches() {
    arg text, objects;
    var ranks, parts, place;

    // Those that the text names best, in their order.
    text = (> $check.type(text, 'string, "A name is a string.") <).trim();
    ranks = .ranks(text, objects);
    parts = max(0, @ranks) < 3 && .bare(text).groups("^([0-9]+(st|nd|rd|th|[.])|[a-z]+ ) *(.+)$");
    place = parts && (toint(parts[2]) || parts[2].trim() in ordinals);
    if (!place)
        return .ranking(objects, ranks, max(1, @ranks));
    objects = .all_matches(parts[4], objects);
    return place <= listlen(objects) ? [objects[place]] : [];
};

public method .all_matches() {
    arg text, objects;
    var ranks;

    // Here "a coin" does not hide "a gold coin".
    ranks = .ranks(text, objects);
    return .ranking(objects, ranks, min(2, max(1, @ranks)));
};

private method .bare() {
    arg text;

    return strsed("^(the|an?|some|my) +", text, "");
};

private method .ranks() {
    arg text, objects;
    var bare, forms, words, object;

    bare = .bare(text);
    forms = [text, bare, "a " + bare, "an " + bare, "the " + bare, "some " + bare];
    words = explode(bare);
    if (!words || strlen(text) > 100)
        return map object in (objects) to (0);
    return map object in (objects) to (.rank(object, forms, words));
};

private method .rank() {
    arg object, forms, words;
    var name, word, rank;

    // 3 for its name or an alias, 2 for whole words of them, 1 for their beginnings, else 0.
    if (object.name() in forms || forms[2] in object._aliases())
        return 3;
    name = " " + join([object.name()] + object._aliases()) + " ";
    rank = 2;
    for word in (words) {
        if (!stridx(name, " " + word))
            return 0;
        if (!stridx(name, " " + word + " "))
            rank = 1;
    }
    return rank;
};

private method .ranking() {
    arg objects, ranks, least;
    var i;

    // In two methods, each with ticks enough for all that can be in reach.
    return .at(objects, filter i in [1 .. listlen(objects)] where (ranks[i] >= least));
};

private method .at() {
    arg objects, positions;
    var i;

    return map i in (positions) to (objects[i]);
};
