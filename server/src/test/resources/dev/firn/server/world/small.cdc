object $sys: $root;

var $sys calls = [];
var $sys kept = 0;

driver method .startup() {
    arg options;

    calls = [options];
    if ("-fail" in options)
        throw(~broken, "As asked.");
};

driver method .heartbeat() {
    calls += ['heartbeat];
};

driver method .signal() {
    arg name;

    kept = name;
};

driver method .backup_done() {
    calls += ['backup_done];
};

public method .spin(): forked {
    while (1)
        pause();
};
