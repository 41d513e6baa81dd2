// Editing a method by line, and going back to what it was.

new object $editor_commands: $commands;

var $root owner = $sys;
var $commands refusal = "Only programmers can do that.";
var $commands table = #[ \
    ["@edit", ['do_edit, "^(.+)[.]([a-z_][a-z0-9_]*)[(]?[)]?$|^$", "@edit THING.METHOD", \
        "Change a method line by line. Clients with an editor of their own open that. On its own, \
mend the last @program that had errors."]], \
    ["@history", ['do_history, "^(.+)[.]([a-z_][a-z0-9_]*)[(]?[)]? *( [0-9]+|)$", \
        "@history THING.METHOD [N]", \
        "List a method's changes. With a number, show the method as it was before that one."]], \
    ["@undo", ['do_undo, "^(.+)[.]([a-z_][a-z0-9_]*)[(]?[)]? *( [0-9]+|)$", \
        "@undo THING.METHOD [N]", \
        "Take back a method's last change. Again goes further back, and a number goes to before \
that change in @history."]]];

// The editor's own commands: [regexp, method, usage]. A method gets the lines, then the groups.
var $editor_commands edits = [ \
    ["^(list|l)( +[0-9]+ *-? *[0-9]*|) *$", 'edit_list, "list [N[-M]]"], \
    ["^(replace +|r +|)([0-9]+):? (.*)$", 'edit_replace, "replace N TEXT"], \
    ["^(insert|i) +([0-9]+) ?(.*)$", 'edit_insert, "insert N TEXT"], \
    ["^(append|a)( .*|)$", 'edit_append, "append TEXT"], \
    ["^(delete|d) +([0-9]+ *-? *[0-9]*) *$", 'edit_delete, "delete N[-M]"], \
    ["^(change|c|s) *([0-9]*) *([^a-z0-9 ].+)$", 'edit_change, "change [N] /OLD/NEW/"]];

// [object, method name, lines] of this connection's last @program, if it had errors.
var $editor_commands draft = 0;

protected method .keep_draft() {
    arg failed;

    draft = failed;
};

protected method .do_edit() {
    arg @parts;
    var object, name, lines;

    if (!parts && draft && valid(draft[1]))
        return .open_editor(.require_own(draft[1]), draft[2], draft[3], " as you typed it");
    if (!parts)
        throw(~refused, "Usage: @edit THING.METHOD");
    [object, name] = [.resolve_own(parts[1]), tosym(parts[2])];
    $code.require_overridable(object, name);
    lines = $code.source(object, name);
    if (!.edit_in_client(object, name, lines))
        .open_editor(object, name, lines, lines ? "" : ", which is new");
};

private method .open_editor() {
    arg object, name, lines, remark;

    .send(strfmt("Editing %s.%s()%s.", object, name, remark), 'title);
    .send_numbered(lines, 1, listlen(lines));
    .send(.editor_usage(), 'notice);
    .ask('read_edit, object, name, $code.source(object, name), lines);
};

private method .editor_usage() {
    var edit;

    return "Type " + join(map edit in (default_var('edits)) to (edit[3]), ", ")
        + ", save or abort.";
};

protected method .read_edit() {
    arg line, object, name, original, lines;
    var edit, groups;

    if (line.trim() in ["abort", "@abort", "quit", "q"])
        return .send("Nothing was changed.");

    // The editor stays open whatever goes wrong below.
    .ask('read_edit, object, name, original, lines);
    if (line.trim() in ["save", ".", "save anyway"])
        return .edit_save(object, name, original, lines, line.trim() == "save anyway");
    if (match_regexp("^([;:\"]|help +[^ ]|@(list|grep|show) )", line))
        return .dispatch(line);
    for edit in (default_var('edits)) {
        groups = line.trim('left).groups(edit[1]);
        if (groups) {
            lines = .(edit[2])(lines, @sublist(groups, 3));
            if ($code.is_too_long(lines))
                throw(~refused, "A method has at most 2,000 lines, and 1 MB.");
            return .ask('read_edit, object, name, original, lines);
        }
    }
    .send(.editor_usage(), 'notice);
};

private method .edit_save() {
    arg object, name, original, lines, anyway;

    if (!anyway && strcmp(toliteral($code.source(object, name)), toliteral(original)))
        throw(~refused, "The method has changed meanwhile. Type \"save anyway\", or \"abort\".");
    if (!.save_code(object, name, lines, 'edit))
        return .send("You are still editing.", 'notice);
    if (draft && draft[1] == object && draft[2] == name)
        draft = 0;
    .ask();
};

private method .line_number() {
    arg text, last;

    if (toint(text) < 1 || toint(text) > last)
        throw(~refused, "There is no line " + text.trim() + ".");
    return toint(text);
};

private method .line_range() {
    arg text, lines;
    var ends, first;

    ends = split(text, "[- ]+");
    first = .line_number(ends[1], listlen(lines));
    return [first, max(first, .line_number(ends[listlen(ends)], listlen(lines)))];
};

private method .edit_list() {
    arg lines, range;

    .send_numbered(lines, @(range ? .line_range(range, lines) : [1, listlen(lines)]));
    if (!lines)
        .send("There are no lines.");
    return lines;
};

private method .showing() {
    arg lines, number;

    .send_numbered(lines, number, number);
    return lines;
};

private method .edit_replace() {
    arg lines, number, text;

    number = .line_number(number, listlen(lines));
    return .showing(replace(lines, number, text), number);
};

private method .edit_insert() {
    arg lines, number, text;

    number = .line_number(number, listlen(lines) + 1);
    return .showing(insert(lines, number, text), number);
};

private method .edit_append() {
    arg lines, text;

    return .showing(lines + [text ? substr(text, 2) : ""], listlen(lines) + 1);
};

private method .edit_delete() {
    arg lines, range;
    var first, last;

    [first, last] = .line_range(range, lines);
    .send("Deleted " + (first == last ? "line " + first : "lines " + first + "-" + last) + ".");
    return sublist(lines, 1, first - 1) + sublist(lines, last + 1);
};

private method .edit_change() {
    arg lines, number, text;
    var parts, line;

    // Plain text, not a regexp. With no number, the first line that holds it.
    parts = explode(substr(text, 2), text[1], 1);
    if (listlen(parts) < 2 || !parts[1])
        throw(~refused, "Usage: change [N] /OLD/NEW/");
    if (number)
        number = .line_number(number, listlen(lines));
    else
        number = find line in (lines) where (strcmp(line, strsub(line, parts[1], "", "c")));
    if (!number || !strcmp(lines[number], strsub(lines[number], parts[1], "", "c")))
        throw(~refused, "That text is not there.");
    return .edit_replace(lines, tostr(number), strsub(lines[number], parts[1], parts[2], "sc"));
};

private method .changes() {
    arg object, name;

    return $sys.changes_of(object, name)
        || throw(~refused, strfmt("%s.%s() has no history.", object, name));
};

private method .numbered_change() {
    arg changes, number;

    if (toint(number) < 1 || toint(number) > listlen(changes))
        throw(~refused, "There is no change" + number + ".");
    return changes[toint(number)];
};

protected method .do_history() {
    arg text, name, number;
    var object, changes, old, i;

    [object, name] = [.resolve_own(text), tosym(name)];
    changes = .changes(object, name);
    if (number) {
        old = $sys.method_before(object, name, .numbered_change(changes, number));
        .send(strfmt("%s.%s() before change%s:", object, name, number), 'title);
        return .send_lines(old ? old['code] : ["It did not exist."], 'code);
    }
    .send(strfmt("Changes to %s.%s(), newest first:", object, name), 'title);
    for i in [1 .. listlen(changes)] {
        .send(strfmt("%s. %s, %s by %s (%s)", i, ctime(changes[i]['time]),
            changes[i]['existed] ? "changed" : "made", .author_of(changes[i]),
            changes[i]['route]));
    }
};

private method .author_of() {
    arg change;

    if ($player.has_instance(change['author]))
        return change['author].name();
    return change['author_name] || "code";
};

protected method .do_undo() {
    arg text, name, number;
    var object, changes;

    [object, name] = [.resolve_own(text), tosym(name)];
    changes = .changes(object, name);
    if (number)
        $code.revert(.player(), object, name, .numbered_change(changes, number), 'restore);
    else
        $code.revert(.player(), object, name, .last_standing(changes), 'undo);
    if (name in object.methods())
        .send(strfmt("Restored %s.%s().", object, name));
    else
        .send(strfmt("Removed %s.%s(), which did not exist before.", object, name));
};

private method .last_standing() {
    arg changes;
    var change, undone;

    // Each earlier @undo has taken back one of the changes before it.
    for change in (changes) {
        undone += change['route] == 'undo ? 1 : -1;
        if (undone < 0)
            return change;
    }
    throw(~refused, "There is nothing more to undo.");
};
