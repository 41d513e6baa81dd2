// What the cases call: a family of objects, frobs, errors, tasks and the native methods.
// Methods that appear in tracebacks are laid out as Genesis would list them.

object $root;

public method .family() {
    return [parents(), ancestors(), ancestors('breadth), children()];
};

public method .spawn() {
    arg family;

    return create(family);
};

public method .adopt() {
    arg family;

    return chparents(family);
};

public method .teach() {
    arg name, code, @access;
    var errors;

    errors = add_method([code], name);
    if (access)
        set_method_access(name, access[1]);
    return errors ? 'refused : this();
};

// Calls a method of anything, always from the same place.
public method .ask() {
    arg target, name;

    return (| target.(name)() |);
};

// Runs code as a method of this object.
public method .run() {
    arg code;

    .teach('running, code);
    return (> .running() <);
};

// A traceback without its message, which is each server's own, or the frames of the harness.
// Code that was added at run time loses its line too: Genesis counts lines after laying it out anew.
public method .shape() {
    arg trace;
    var frame, frames;

    frames = [];
    for frame in (sublist(trace, 2)) {
        if (frame[2] == 'answer)
            break;
        frames += [frame[2] in ['probe, 'running] ? sublist(frame, 1, 4) : frame];
    }
    return [trace[1][1], trace[1][3], @frames];
};

new object $top: $root;
var $top kept = "top's";

public method .chain() {
    return ['top];
};

public method .who() {
    return [this(), definer(), sender(), caller(), method(), (| calling_method() |)];
};

public method .kept() {
    arg @value;

    if (value)
        kept = value[1];
    return kept;
};

public method .fixed(): nooverride {
    return 'top;
};

public method .echo() {
    arg @all;

    return all;
};

public method .pair() {
    arg first, second;

    return [first, second];
};

protected method .guarded() {
    return 'guarded;
};

private method .hidden() {
    return 'hidden;
};

root method .rooted() {
    return 'rooted;
};

driver method .driven() {
    return 'driven;
};

frob method .frobbed() {
    arg @all;

    return ['frobbed, this(), all];
};

public method .handler() {
    arg @all;

    return ['handled, all];
};

public method .later(): forked {
    arg value;

    kept = value;
    return 'unseen;
};

public method .divide() {
    arg divisor;

    return 1 / divisor;
};

public method .propagate() {
    arg name, @all;

    return (> .(name)(@all) <);
};

public method .relay() {
    arg name, @all;

    return .(name)(@all);
};

public method .fail() {
    arg code, @all;

    throw(code, "Failed.", @all);
};

public method .again() {
    arg code;

    catch any
        .fail(~first, 7);
    with
        rethrow(code);
};

public method .descend() {
    arg depth;

    return depth ? (> .descend(depth - 1) <) + 1 : 0;
};

new object $left: $top;
var $left kept = "left's";

public method .chain() {
    return ['left, @pass()];
};

public method .own_kept() {
    return kept;
};

public method .frobbed() {
    arg @all;

    return ['plain, all];
};

new object $right: $top;

public method .chain() {
    return ['right, @pass()];
};

public method .who() {
    return [method(), pass()];
};

public method .hidden() {
    return ['shown, (| pass() |)];
};

new object $aside: $root;

public method .chain() {
    return ['aside, @(| pass() |) || []];
};

new object $diamond: $left, $right;

public method .chain() {
    return ['diamond, @pass()];
};

new object $mixed: $right, $aside, $left;
new object $uneven: $top, $diamond;

// Each way of calling on to the next hands an error back differently.
new object $relay: $top;

public method .next() {
    arg ways;

    return (> .(ways[1])(sublist(ways, 2)) <);
};

public method .plain() {
    arg ways;

    return .(ways[1])(sublist(ways, 2));
};

public method .propagating() {
    arg ways;

    return (> .(ways[1])(sublist(ways, 2)) <);
};

public method .critical() {
    arg ways;

    return [(| .(ways[1])(sublist(ways, 2)) |)];
};

public method .guarding() {
    arg ways;

    return [(| (> .(ways[1])(sublist(ways, 2)) <) |)];
};

public method .catching() {
    arg ways;

    catch any
        return .(ways[1])(sublist(ways, 2));
    with
        return .shape(traceback());
};

public method .choosy() {
    arg ways;

    catch ~mine, ~div
        return .(ways[1])(sublist(ways, 2));
    with
        return error();
};

public method .missing() {
    arg ways;

    catch ~other
        return (> .(ways[1])(sublist(ways, 2)) <);
};

public method .rethrowing() {
    arg ways;

    catch any
        return .(ways[1])(sublist(ways, 2));
    with
        rethrow(error());
};

public method .renaming() {
    arg ways;

    catch any
        return (> .(ways[1])(sublist(ways, 2)) <);
    with
        rethrow(~renamed);
};

public method .replacing() {
    arg ways;

    catch any
        return .(ways[1])(sublist(ways, 2));
    with
        throw(~replaced, "Replaced.", error());
};

public method .handling() {
    arg ways;

    catch any
        [][1];
    with
        return [.(ways[1])(sublist(ways, 2)), error()];
};

public method .looping() {
    arg ways;

    return map ways in ([ways, ways]) to (.(ways[1])(sublist(ways, 2)));
};

public method .frobbing() {
    arg ways;

    return (<this(), ways>).next();
};

public method .throwing() {
    arg ways;

    throw(~mine, "Mine.", ways);
};

public method .dividing() {
    arg ways;

    return 1 / listlen(ways);
};

public method .measuring() {
    arg ways;

    return (> strlen(ways) <);
};

public method .trespassing() {
    arg ways;

    return $left.guarded();
};

public method .miscounting() {
    arg ways;

    return (> .pair() <);
};

public method .passing() {
    arg ways;

    return pass();
};

public method .succeeding() {
    arg ways;

    return method();
};

// Named tasks that follow scripts, and note what they see.
new object $stage: $root;
var $stage notes = [];
var $stage names = #[];
var $stage asleep = #[];

public method .play() {
    arg steps;
    var i;

    notes = [];
    names = #[];
    asleep = #[];
    .follow('main, steps);
    for i in [1 .. 12]
        pause();
    for i in (tasks())
        cancel(i);
    return notes;
};

public method .begin(): forked {
    arg name, steps;

    names = dict_add(names, task_id(), name);
    .follow(name, steps);
};

public method .follow() {
    arg name, steps;
    var step, seen;

    for step in (steps) {
        seen = (| .(step[1])(name, @sublist(step, 2)) |);
        notes += [[name, step[1], seen]];
    }
};

public method .start() {
    arg name, other, steps;

    return type(.begin(other, steps));
};

public method .yield() {
    arg name;

    return pause();
};

public method .sleep() {
    arg name;
    var value;

    asleep = dict_add(asleep, name, task_id());
    value = (| suspend() |);
    asleep = dict_del(asleep, name);
    return value;
};

public method .wake() {
    arg name, other, @value;

    return (> resume(asleep[other], @value) <);
};

public method .end() {
    arg name, other;

    return (> cancel(asleep[other]) <);
};

public method .sleepers() {
    arg name;
    var id;

    return map id in (filter id in (tasks()) where (id in dict_values(asleep))) to (names[id]);
};

public method .alone() {
    arg name, steps;

    atomic(1);
    .follow(name, steps);
    atomic(0);
    return sender();
};

public method .who() {
    arg name, claim;

    if (claim)
        set_user();
    return user();
};

new object $buffer: $root;
public method .bufsub(): native;
public method .from_string(): native;
public method .from_strings(): native;
public method .length(): native;
public method .replace(): native;
public method .subrange(): native;
public method .to_string(): native;
public method .to_strings(): native;

new object $dictionary: $root;
public method .add(): native;
public method .contains(): native;
public method .del(): native;
public method .keys(): native;
public method .union(): native;
public method .values(): native;

new object $http: $root;
public method .decode(): native;
public method .encode(): native;

new object $integer: $root;
public method .and(): native;
public method .not(): native;
public method .or(): native;
public method .shleft(): native;
public method .shright(): native;
public method .xor(): native;

new object $list: $root;
public method .delete(): native;
public method .insert(): native;
public method .join(): native;
public method .length(): native;
public method .replace(): native;
public method .setadd(): native;
public method .setremove(): native;
public method .sort(): native;
public method .sorted_delete(): native;
public method .sorted_index(): native;
public method .sorted_insert(): native;
public method .sorted_validate(): native;
public method .subrange(): native;
public method .union(): native;

new object $math: $root;
public method .add(): native;
public method .cross(): native;
public method .distance(): native;
public method .dot(): native;
public method .is_lower(): native;
public method .major(): native;
public method .minor(): native;
public method .scale(): native;
public method .sub(): native;
public method .transpose(): native;

new object $network: $root;
public method .hostname(): native;
public method .ip(): native;

new object $string: $root;
public method .capitalize(): native;
public method .compare(): native;
public method .crypt(): native;
public method .dbquote_explode(): native;
public method .explode(): native;
public method .format(): native;
public method .html_escape(): native;
public method .length(): native;
public method .lowercase(): native;
public method .match_begin(): native;
public method .match_pattern(): native;
public method .match_regexp(): native;
public method .match_template(): native;
public method .pad(): native;
public method .regexp(): native;
public method .replace(): native;
public method .sed(): native;
public method .split(): native;
public method .subrange(): native;
public method .trim(): native;
public method .uppercase(): native;
public method .word(): native;

object $sys;
public method .next_objnum(): native;
public method .status(): native;
public method .version(): native;

new object $time: $root;
public method .format(): native;
