// The MUD Client Protocol, version 2.1: messages in lines that begin with #$#. A descendant names
// its packages in .mcp_packages(), and hears of .mcp_agreed(package) and .mcp_message(name, values).

new object $mcp: $client_editing;

var $root owner = $sys;
var $mcp offered = 0;

// The client's authentication key, once it has answered.
var $mcp key = 0;

// [data tag, message name, values] for each multiline message that has yet to end.
var $mcp unended = 0;

protected method .offer_mcp() {
    if (!offered)
        cwrite(strings_to_buf(["#$#mcp version: 2.1 to: 2.1"]));
    offered = 1;
};

protected method .quote_line() {
    arg line;

    // Before a client has answered it would show the protocol's own quote.
    return key && match_regexp("^#[$][#\"]", line) ? "#$\"" + line : pass(line);
};

protected method .without_mcp() {
    arg line;

    // The line as the player meant it, or 0 if it belongs to the protocol.
    if (strlen(line) < 3 || line[1] != "#")
        return line;
    if (!key) {
        if (!match_regexp("^#[$]#mcp .*authentication-key:", line))
            return line;
        .start_mcp(.parse_values(substr(line, 7)));
    } else if (substr(line, 1, 3) == "#$\"") {
        return substr(line, 4);
    } else if (substr(line, 1, 3) == "#$#") {
        .read_mcp(substr(line, 4));
    } else {
        return line;
    }
    return 0;
};

private method .start_mcp() {
    arg values;
    var chosen, package;

    chosen = (| values["authentication-key"] |);
    if (type(chosen) != 'string || strlen(chosen) > 200 || !.is_unquoted(chosen)
        || !.in_range("2.1", (| values["version"] |), (| values["to"] |)))
        return;
    .offer_mcp();
    key = chosen;
    unended = [];
    for package in ([["mcp-negotiate", "2.0"]] + .mcp_packages()) {
        .send_mcp("mcp-negotiate-can",
            [["package", package[1]], ["min-version", "1.0"], ["max-version", package[2]]]);
    }
    .send_mcp("mcp-negotiate-end", []);
};

private method .read_mcp() {
    arg text;
    var parts, values, tag, at;

    // What is malformed, or has the wrong key or tag, is dropped in silence, as the protocol asks.
    if ((parts = text.groups("^[*] +([^ ]+) +([^ :]+): ?(.*)$"))) {
        if ((at = .find_unended(parts[2])))
            .add_line(at, parts[3], parts[4]);
    } else if ((parts = text.groups("^: +([^ ]+) *$"))) {
        if ((at = .find_unended(parts[2]))) {
            parts = unended[at];
            unended = delete(unended, at);
            .deliver(parts[2], parts[3]);
        }
    } else if ((parts = text.groups("^([a-z_][a-z0-9_-]*) +([^ ]+)(.*)$")) && !strcmp(parts[3], key)) {
        values = .parse_values(parts[4]);
        if (type(values) != 'dictionary)
            return;
        if (!([] in dict_values(values)))
            return .deliver(parts[2], values);
        tag = (| values["_data-tag"] |);
        if (type(tag) == 'string && !.find_unended(tag) && .is_programming())
            unended = sublist(unended, max(1, listlen(unended) - 2)) + [[tag, parts[2], values]];
    }
};

private method .find_unended() {
    arg tag;
    var message;

    return find message in (unended) where (!strcmp(message[1], tag));
};

private method .add_line() {
    arg at, keyword, line;
    var tag, name, values;

    [tag, name, values] = unended[at];
    if (type((| values[keyword] |)) != 'list)
        return;
    if (.has_room(values)) {
        values = dict_add(values, keyword, values[keyword] + [line]);
        unended = replace(unended, at, [tag, name, values]);
    } else {
        unended = delete(unended, at);
        throw(~refused, "Your client sent more text than a method can hold. Nothing was changed.");
    }
};

private method .deliver() {
    arg name, values;
    var package;

    if (name != "mcp-negotiate-can")
        return (> .mcp_message(name, values) <);
    for package in (.mcp_packages()) {
        if (package[1] == (| values["package"] |) && .in_range(package[2],
            (| values["min-version"] |), (| values["max-version"] |)))
            .mcp_agreed(package[1]);
    }
};

private method .parse_values() {
    arg text;
    var values, parts, keyword, value;

    // A dictionary in which a multiline value is [], or 0 if the text is malformed.
    values = #[];
    while (text.trim()) {
        parts = text.groups("^ +([a-z_][a-z0-9_-]*)([*]?): +(\"([^\"\\]|\\\\.)*\"|[^ \"]+)(.*)$");
        if (!parts || dict_contains(values, parts[2]) || listlen(dict_keys(values)) >= 20)
            return 0;
        [keyword, value, text] = [parts[2], parts[4], parts[6]];
        if (parts[3])
            value = [];
        else if (value[1] == "\"")
            value = fromliteral(value);
        values = dict_add(values, keyword, value);
    }
    return values;
};

private method .is_unquoted() {
    arg text;

    return match_regexp("^[!-~]+$", text) && !match_regexp("[\"\\:*]", text);
};

private method .parse_version() {
    arg text;
    var parts;

    parts = type(text) == 'string && text.groups("^([0-9][0-9]?[0-9]?)[.]([0-9][0-9]?[0-9]?)$");
    return parts ? 1000 * toint(parts[2]) + toint(parts[3]) : -1;
};

private method .in_range() {
    arg version, lowest, highest;

    [version, lowest] = [.parse_version(version), .parse_version(lowest)];
    return lowest >= 0 && lowest <= version && version <= .parse_version(highest);
};

protected method .send_mcp() {
    arg name, values;
    var head, lines, tag, keyword, value, pair, line;

    // A value that is a list of lines goes as a multiline value.
    head = "#$#" + name + " " + key;
    tag = tostr(random(1000000000)) + tostr(random(1000000000));
    lines = 0;
    for pair in (values) {
        [keyword, value] = pair;
        if (type(value) == 'string) {
            head += " " + keyword + ": " + (.is_unquoted(value) ? value : .quoted(value));
        } else {
            head += " " + keyword + "*: \"\"";
            lines ?= [];
            for line in (value) {
                refresh();
                lines += ["#$#* " + tag + " " + keyword + ": " + line];
            }
        }
    }

    // In one write, so that a flood cannot crowd out part of it.
    if (type(lines) == 'list)
        cwrite(strings_to_buf([head + " _data-tag: " + tag] + lines + ["#$#: " + tag]));
    else
        cwrite(strings_to_buf([head]));
};

private method .quoted() {
    arg text;

    return "\"" + strsub(strsub(text, "\\", "\\\\"), "\"", "\\\"") + "\"";
};
