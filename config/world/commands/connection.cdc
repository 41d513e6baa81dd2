// One client's lines in and out, and the player, if any, whom they belong to.

new object $connection: $root;

var $root owner = $sys;
var $connection player = 0;

// [method name, arguments...] when the next line is an answer and not a command.
var $connection waiting = 0;

// Bytes with no line end yet. Only a raw port leaves any.
var $connection unfinished = 0;

public method .player() {
    return player;
};

public method .address() {
    (> $sys.require_trust(caller()) <);
    return (| client_info()['address] |) || "";
};

protected method .log_in() {
    arg who;

    // A task can be stopped at any line, so we know the player for as long as they know us.
    player = who;
    player.add_session(this());
    login_succeeded(player.name());
    $sys.log(player.name() + " connected from " + .address());
};

protected method .log_out() {
    if (valid(player)) {
        player.del_session(this());
        $sys.log(player.name() + " disconnected");
    }
    player = 0;
};

public method .close() {
    arg farewell;

    (> $sys.require_trust(caller()) <);
    .send(farewell);
    .log_out();
    close_connection();
};

public method .discard() {
    (> $sys.require_trust(caller()) <);
    .log_out();
    .destroy();
};

driver method .disconnect() {
    .discard();
};

driver method .parse() {
    arg bytes;
    var lines, rest, line;

    // A tab would become one space, which is too little for code. A client's editor sends "#$#".
    if ((waiting && waiting[1] in ['read_code, 'read_edit]) || bufidx(bytes, `[35, 36, 35]) == 1)
        bytes = bufsub(bytes, `[9], `[32, 32, 32, 32]);

    // The server holds the next line back while this one waits for a password hash.
    lines = buf_to_strings(unfinished ? unfinished + bytes : bytes);
    rest = lines[listlen(lines)];
    if (rest || unfinished)
        unfinished = buflen(rest) <= 65536 ? rest : 0;
    for line in (delete(lines, listlen(lines))) {
        catch any
            .read_line(line);
        with
            (| .report(traceback()) |);
        if (!valid(this()))
            return;
    }
};

private method .read_line() {
    arg line;
    var next;

    line = .in_band(line);
    if (type(line) != 'string)
        return;
    if (!waiting)
        return .dispatch(line);
    next = waiting;
    waiting = 0;
    hide_input(0);
    .(next[1])(line, @sublist(next, 2));
};

protected method .in_band() {
    arg line;

    // What the player typed, or 0 for a line from the client itself, which has been dealt with.
    return line;
};

protected method .report() {
    arg trace;

    // Commands say no by throwing ~refused. Anything else is a fault in somebody's code.
    if ($proxy.cause(trace) in [~refused, ~perm])
        return .send(trace[1][2].clip(2000), 'error);
    if (!player || player.role() == 'player)
        return .send("That went wrong: " + toliteral($proxy.cause(trace)) + ".", 'error);
    if ($proxy.cause(trace) == ~quota && $sys.trusts(trace[listlen(trace)][4]))
        return .send("~quota: " + trace[1][2].clip(2000), 'error);
    .send_lines($proxy.explain(trace), 'error);
};

protected method .ask() {
    arg @next;

    // Hands the next line to a method. The arguments are stored, so never pass a password.
    waiting = next;
};

protected method .leave_editor() {
    if (waiting && waiting[1] == 'read_edit)
        waiting = 0;
};

protected method .ask_unseen() {
    arg prompt, @next;

    hide_input(1);
    send_prompt(prompt);
    waiting = next;
};

protected method .is_plain() {
    return (player && player.is_plain()) || (| client_info()['screen_reader] |);
};

protected method .width() {
    return (| client_info()['width] |) || 80;
};

public method .send() {
    arg text, @style;
    var client, lines, color;

    // .send(text[, style]). The style 'code is never wrapped; the others are in .color_of().
    if (sender() != this() && caller() != $player)
        throw(~perm, "Use the player's .tell().");
    client = (| client_info() |);
    if (!client)
        return;
    style = style && style[1];
    lines = [text];
    if (client['width] && 2 * strlen(text) > client['width] && style != 'code && !.is_plain())
        lines = text.wrap(client['width]);
    if (stridx(text, "#$"))
        lines = .quote_lines(lines);
    color = style && client['colors] && !.is_plain() && .color_of(style);
    if (color)
        cwrite(.paint(lines, color));
    else
        cwrite(strings_to_buf(lines));
};

private method .quote_lines() {
    arg lines;
    var line;

    // Some clients obey a line that begins with "#$#".
    return map line in (lines) to (stridx(line, "#$") == 1 ? .quote_line(line) : line);
};

protected method .quote_line() {
    arg line;

    return match_regexp("^#[$][#\"]", line) ? " " + line : line;
};

protected method .send_lines() {
    arg lines, style;
    var line;

    for line in (lines) {
        refresh();
        .send(line, style);
    }
};

private method .color_of() {
    arg style;

    return (| #[['title, "1;36"], ['notice, "33"], ['error, "31"], ['good, "32"]][style] |);
};

private method .paint() {
    arg lines, color;
    var bytes, line;

    // Strings hold no escape character, so colour is added as bytes.
    bytes = `[];
    for line in (lines) {
        bytes += `[27] + strings_to_buf(["[" + color + "m" + line], `[]);
        bytes += `[27] + strings_to_buf(["[0m"]);
    }
    return bytes;
};
