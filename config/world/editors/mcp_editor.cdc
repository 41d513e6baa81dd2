// @edit in a MUD client's own editor, by MCP's package dns-org-mud-moo-simpleedit.

new object $mcp_editor: $mcp;

var $root owner = $sys;
var $mcp_editor agreed = 0;

// [object, method name] while the line editor stands in for a client that may yet answer.
var $mcp_editor wanted = 0;

// [reference, version] of the methods that the client has been sent or has saved, oldest first.
var $mcp_editor versions = 0;

protected method .mcp_packages() {
    return [["dns-org-mud-moo-simpleedit", "1.0"]];
};

protected method .edit_by_mcp() {
    arg object, name;
    var lines, reference;

    // MCP is first offered here, so that a client that does not speak it sees nothing sooner.
    if (!agreed) {
        .offer_mcp();
        wanted = [object, name];
        return 0;
    }
    lines = $code.source(object, name);
    reference = .number_of(object) + "." + tostr(name);
    .remember(reference, lines);
    .send_mcp("dns-org-mud-moo-simpleedit-content", [["reference", reference],
        ["name", strfmt("%s.%s()", object, name)], ["type", "string-list"], ["content", lines]]);
    .send(strfmt("%s.%s() is in your client's editor.", object, name));
    return 1;
};

protected method .in_band() {
    arg line;

    line = (> .without_mcp(line) <);
    if (wanted && type(line) == 'string)
        wanted = 0;
    return line;
};

protected method .mcp_agreed() {
    arg package;
    var method;

    agreed = 1;
    [method, wanted] = [wanted, 0];

    // The player has typed nothing into the line editor, so closing it loses nothing.
    if (method && valid(method[1]) && .is_programming()) {
        .leave_editor();
        .edit_by_mcp(@method);
    }
};

protected method .mcp_message() {
    arg name, values;
    var reference, parts, lines;

    if (name != "dns-org-mud-moo-simpleedit-set" || !agreed)
        return;
    reference = (| values["reference"] |);
    lines = (| values["content"] |);
    parts = type(reference) == 'string && reference.groups("^(.+)[.]([^.]+)$");
    if (parts && type(lines) != 'error) {
        (> .require_programming() <);
        (> .save_from_client((> .resolve(parts[2]) <), (> .method_named(parts[3]) <),
            type(lines) == 'list ? lines : [lines]) <);
    }
};

private method .save_from_client() {
    arg object, name, lines;
    var reference, at, result;

    reference = .number_of(object) + "." + tostr(name);
    at = .find_version(reference);
    if (.changed_since(object, name, at ? versions[at][2] : .version_of([]), lines)) {
        .remember(reference, $code.source(object, name));
        throw(~refused, strfmt("%s.%s() %s, so nothing was saved. Save again to overwrite it.",
            object, name,
            at ? "has changed since you opened it" : "was not opened on this connection"));
    }
    result = (> $code.save(.player(), object, name, lines) <);
    if (!result['saved])
        return .send_lines(result['errors] + ["Nothing was changed."], 'error);
    .remember(reference, $code.source(object, name));
    .send_lines(result['warnings], 'notice);
    .send(strfmt("Programmed %s.%s().", object, name));
};

private method .find_version() {
    arg reference;
    var entry;

    return find entry in (versions || []) where (!strcmp(entry[1], reference));
};

private method .remember() {
    arg reference, lines;
    var at;

    at = .find_version(reference);
    versions = at ? delete(versions, at) : versions || [];
    versions = sublist(versions, max(1, listlen(versions) - 98)) + [[reference, .version_of(lines)]];
};
