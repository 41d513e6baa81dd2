// dialect: classic
// Players move items between boxes. One move is one slice, and makes every kind of change that the
// store knows, so that any part of it without the rest can be seen afterwards.

object $root;
object $sys: $root;

// Who moved, in order; and how often each has.
var $sys ledger = [];
var $sys counts = #[];

// Each move sets a bell, which adds the move's place in the ledger to this when it rings; and it
// sets an alarm, which the player's next move cancels.
var $sys rung = [];
var $sys alarms = #[];

new object $box: $root;
var $box contents = 0;

public method .take() {
    contents = (contents || []) + [sender()];
};

public method .drop() {
    contents = setremove(contents, sender());
};

// An item's second parent is the box that it is in.
new object $item: $root;

public method .move() {
    arg box;

    if (listlen(parents()) > 1)
        parents()[2].drop();
    box.take();
    chparents([$item, box]);
};

// Each player has one, for their latest move.
new object $receipt: $root;
var $receipt filler = 0;

public method .fill() {
    arg number, bytes;

    add_method(["return " + number + ";"], 'number);
    filler = "x" * bytes;
};

new object $clerk: $root;
var $clerk unfinished = 0;

driver method .parse() {
    arg bytes;
    var lines, line, words, word;

    lines = buf_to_strings((unfinished || `[]) + bytes);
    unfinished = lines[listlen(lines)];
    for line in (delete(lines, listlen(lines))) {
        words = explode(line);
        pause();
        $sys.move(@map word in (words) to (toint(word)));
        cwrite(str_to_buf("moved " + words[2] + "\n"));
    }
};

object $root;

public method .named() {
    arg name;

    set_objname(tosym(name));
    return this();
};

public method .discard() {
    destroy();
};

object $sys;

driver method .startup() {
    arg options;

    bind_port(0);
};

driver method .connect() {
    arg @addresses;

    reassign_connection(create([$clerk]));
};

public method .obtain() {
    arg kind, name;

    return (| lookup(tosym(name)) |) || create([kind]).named(name);
};

public method .move() {
    arg player, number, item, box, bytes, backs_up;

    .obtain($item, "item_" + item).move(.obtain($box, "box_" + box));
    ledger += [player];
    .obtain($receipt, "receipt_" + player).discard();
    .obtain($receipt, "receipt_" + player).fill(number, bytes);
    counts = dict_add(counts, player, number);
    .set_timers(player);
    if (backs_up)
        (| backup() |);
};

// Some bells are due only after the next kill. One in five repeats, but not within any test's time.
public method .set_timers() {
    arg player;
    var place;

    place = listlen(ledger);
    set_timer($sys, 'ring, [place], place % 7 ? place % 5 * 0.02 : 1, place % 5 ? 0 : 10000000);
    cancel_timer((| alarms[player] |) || 0);
    alarms = dict_add(alarms, player, set_timer($sys, 'alarm, [], 10000000));
    set_timer(lookup(tosym("receipt_" + player)), 'discard, [], 10000000);
};

public method .ring() {
    arg place;

    rung += [place];
    pause();
};

public method .alarm();
