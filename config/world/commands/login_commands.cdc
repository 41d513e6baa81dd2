// Getting in. Others play on while a password is hashed, so by the time it is done the client
// may have left, or the name been taken.

new object $login_commands: $commands;

var $root owner = $sys;
var $commands refusal = "You are already connected.";
var $commands table = #[ \
    ["create", ['do_create, "^([^ ]+) *(.*)$", "create NAME PASSWORD", "Make a new player."]], \
    ["connect", ['do_connect, "^([^ ]+) ?(.*)$", "connect NAME PASSWORD", \
        "Log in again. Leave the password out to type it unseen."]]];

public method .open() {
    (> $sys.require_trust(caller()) <);
    login_expected();
    .send("Welcome to Firn.");
    .send("Type \"create NAME PASSWORD\" if you are new, or \"connect NAME PASSWORD\".");
    .send("You can also type \"who\", \"help\" or \"quit\".");
};

protected method .do_connect() {
    arg name, password;

    if (password.trim())
        .finish_connect(password, name);
    else
        .ask_unseen("Password: ", 'finish_connect, name);
};

protected method .finish_connect() {
    arg password, name;
    var who, right;

    who = $sys.find_player(name);
    right = who && who.has_password(password);
    if (!valid(this()))
        return;
    if (!right || !valid(who)) {
        .send("Wrong name or password.", 'error);
        return login_failed();
    }
    $sanctions.require_welcome(who, .address());
    .enter(who, "Welcome back, ");
};

protected method .do_create() {
    arg name, password;

    $sys.require_free_name(name);
    .require_signup();
    if (password)
        .finish_create(crypt(password), name);
    else
        .ask_new_password('finish_create, name);
};

protected method .finish_create() {
    arg password_hash, name;
    var who;

    .require_signup();
    who = $sys.create_player(name, password_hash);
    $quotas.count_signup(.address());
    .enter(who, "Welcome, ");
};

private method .require_signup() {
    $sanctions.require_welcome(0, .address());
    $quotas.require_signup(.address());
};

private method .enter() {
    arg who, greeting;
    var notes, note;

    .log_in(who);
    .send(greeting + who.name() + ". Type \"help\" for the commands.", 'good);
    .arrive();
    notes = who._personal('notes);
    if (notes) {
        who._set_personal('notes, 0);
        .send("While you were away:", 'notice);
        for note in (notes)
            .send_lines(note, 'error);
    }
};

protected method .ask_new_password() {
    arg @next;

    // Asks twice, and hands the hash to a method.
    .ask_unseen("New password: ", 'read_new_password, next);
};

protected method .read_new_password() {
    arg password, next;

    password = password.trim();
    if (!password)
        throw(~refused, "A password cannot be empty.");
    .ask_unseen("Once more: ", 'confirm_new_password, crypt(password), next);
};

protected method .confirm_new_password() {
    arg password, password_hash, next;

    if (!match_crypted(password_hash, password.trim()))
        throw(~refused, "Those were not the same.");
    .(next[1])(password_hash, @sublist(next, 2));
};
