// The exits that have short forms and opposites.

new object $directions: $root;

// In pairs of opposites.
var $directions long = [ \
    "north", "south", "east", "west", "northeast", "southwest", "northwest", "southeast", \
    "up", "down", "in", "out"];
var $directions short = ["n", "s", "e", "w", "ne", "sw", "nw", "se", "u", "d", "in", "out"];

public method .in_full() {
    arg word;
    var index;

    // "northeast" for "ne" or "northeast", and 0 for a word that is no direction.
    index = word in long || word in short;
    return index && long[index];
};

public method .opposite() {
    arg word;
    var words, index;

    words = word in long ? long : short;
    index = word in words;
    return index ? words[index % 2 ? index + 1 : index - 1] : "back";
};

public method .toward() {
    arg exit;

    return .in_full(exit) && !(exit in ["in", "out"]) ? .in_full(exit) : "by " + toliteral(exit);
};

public method .exit_named() {
    arg word, exits;
    var index, name;

    // The key in a room's exits that the word stands for, or 0.
    index = word in long || word in short;
    for name in (index ? [word, long[index], short[index]] : [word]) {
        if (dict_contains(exits, name))
            return dict_keys(exits)[name in dict_keys(exits)];
    }
    return 0;
};
