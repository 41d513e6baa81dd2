// @edit in the web client's editor, over GMCP. A request, Firn.Edit.NAME, is a dictionary with an
// "id". Its answer, Firn.Edit.Reply, has the same id, and an "error" if it was refused.

new object $browser_editor: $client_editing;

var $root owner = $sys;
var $browser_editor requests = #[ \
    ["Firn.Edit.Objects", 'answer_objects], ["Firn.Edit.Methods", 'answer_methods], \
    ["Firn.Edit.Read", 'answer_read], ["Firn.Edit.Lines", 'answer_lines], \
    ["Firn.Edit.Check", 'answer_check], ["Firn.Edit.Save", 'answer_save], \
    ["Firn.Edit.Functions", 'answer_functions], ["Firn.Edit.Match", 'answer_match]];

// Whether the client has said that it has this editor.
var $browser_editor supported = 0;

// The first lines of a text that is too long for one message.
var $browser_editor earlier = 0;

protected method .edit_in_browser() {
    arg object, name;

    if (!supported || !send_gmcp("Firn.Edit.Open", .method_for_browser(object, name)))
        return 0;
    .send(strfmt("%s.%s() is in the editor.", object, name));
    return 1;
};

driver method .gmcp() {
    arg name, data;
    var known, reply;

    if (name in ["Core.Supports.Set", "Core.Supports.Add"] && type(data) == 'list && "Firn.Edit 1" in data)
        supported = 1;
    known = default_var('requests);
    if (!dict_contains(known, name) || type((| data["id"] |)) != 'integer)
        return;
    catch any {
        (> .require_programming() <);
        $sys.await_turn(.player());
        $sys.shorten_slice(0.5);
        (> .require_programming() <);
        reply = (> .(known[name])(data) <);
        send_gmcp("Firn.Edit.Reply", dict_add(reply, "id", data["id"]));
    } with {
        send_gmcp("Firn.Edit.Reply", #[["id", data["id"]], ["error", traceback()[1][2]]]);
    }
};

private method .field() {
    arg data, key, wanted;

    return $check.type((| data[key] |), wanted, "The request needs a " + tostr(wanted) + " \"" + key + "\".");
};

private method .target() {
    arg data;

    return [.resolve(.field(data, "object", 'string)), .method_named(.field(data, "method", 'string))];
};

private method .text_of() {
    arg data;
    var lines;

    // "skip" says how many lines came before, so that a piece that went missing is noticed.
    lines = (| data["skip"] |) ? earlier || [] : [];
    earlier = 0;
    if (listlen(lines) != ((| data["skip"] |) || 0))
        throw(~refused, "Part of the text was lost on its way. Try again.");
    lines += $check.strings((| data["lines"] |), "The request needs a list of \"lines\".");
    return .has_room(lines) ? lines : throw(~refused, "That is more text than a method can hold.");
};

private method .object_for_browser() {
    arg object;

    return #[["object", .number_of(object)], ["label", .label(object)]];
};

private method .method_for_browser() {
    arg object, name;
    var lines;

    lines = $code.source(object, name);
    return #[["object", .number_of(object)], ["method", name], ["lines", lines],
        ["title", tostr(name) + "() on " + .label(object)], ["version", .version_of(lines)],
        ["writable", object.controlled_by(.player()) ? 1 : 0]];
};

private method .answer_objects() {
    arg data;
    var text, named, found, object;

    // Programmers may read every method. Listed are their own objects, then the world's.
    text = .field(data, "filter", 'string).trim();
    named = text && (| .resolve(text) |);
    found = named ? [named] : [];
    for object in ([.player()] + (.player()._ownership('owned) || []) + .classes()) {
        refresh();
        if (valid(object) && (!text || text in .label(object)))
            found = setadd(found, object);
        if (listlen(found) > 200)
            break;
    }
    return #[["more", listlen(found) > 200], ["objects",
        map object in (sublist(found, 1, min(200, listlen(found)))) to (.object_for_browser(object))]];
};

private method .classes() {
    var found, at, child, children;

    // Breadth first from $root, which reaches the classes long before a large world's instances.
    found = [$root];
    while (++at <= listlen(found) && listlen(found) < 2000) {
        children = (| found[at].children() |) || [];
        found = union(found, sublist(children, 1, min(200, listlen(children))));
        refresh();
    }
    return filter child in (found) where (refresh() && valid(child) && child.methods());
};

private method .answer_methods() {
    arg data;
    var object, item;

    object = .resolve(.field(data, "object", 'string));
    return #[["parents", map item in (object.parents()) to (.object_for_browser(item))],
        ["methods", filter item in (object.methods()) where (!('native in object.method_flags(item)))]];
};

private method .answer_read() {
    arg data;

    return .method_for_browser(@.target(data));
};

private method .answer_lines() {
    arg data;

    earlier = .text_of(data);
    return #[];
};

private method .answer_check() {
    arg data;

    return #[["problems", $code.check(.player(), @.target(data), .text_of(data))]];
};

private method .answer_save() {
    arg data;
    var object, name, lines, result;

    [object, name] = .target(data);
    lines = .text_of(data);
    if (.changed_since(object, name, .field(data, "version", 'string), lines))
        return #[["conflict", .method_for_browser(object, name)]];
    result = $code.save(.player(), object, name, lines);
    return dict_add(result, "version", .version_of($code.source(object, name)));
};

private method .answer_functions() {
    arg data;
    var name;

    return #[["functions", map name in (functions()) to (function_info(name))]];
};

private method .answer_match() {
    arg data;
    var pattern, problems;

    pattern = .field(data, "pattern", 'string);
    problems = check_regexp(pattern);
    if (problems && problems[1]['severity] == 'error)
        return #[["problems", problems], ["spans", 0]];
    return #[["problems", problems],
        ["spans", match_regexp(pattern, .field(data, "text", 'string), (| data["case"] |))]];
};
