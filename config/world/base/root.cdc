// dialect: classic
//
// The ancestor of everything: who owns an object, and who may change it.
//
// A method has the rights of the object that defines it, so checks look at caller(). Programmers
// inherit from $root and the classes in things/, whose methods are of two kinds:
//
//   - Those that the world relies on are nooverride, so that nobody's code can stand in for them.
//     The world's own plumbing begins with "_", which leaves the good names to programmers.
//   - The rest, such as .after(), may be overridden, and the world never calls them directly.

object $root;

var $root owner = $sys;

// On an owner: the other objects that they own, and where their quota differs from the default.
var $root owned = 0;
var $root quota = 0;

// From 'build, 'inherit or 'edit to the players who may, with $player for everyone; see $rights.
var $root grants = 0;

// The players besides the owner who could ever program this object.
var $root coauthors = 0;

public method .owner(): nooverride {
    return owner;
};

root method .init_owner(): nooverride {
    arg new_owner;

    owner = new_owner;
};

public method ._ownership(): nooverride {
    arg name;

    (> $sys.require_trust(caller()) <);
    return (> get_var(name) <);
};

public method ._set_ownership(): nooverride {
    arg name, value;

    (> $sys.require_trust(caller()) <);
    (> set_var(name, value) <);
};

public method .has_instance(): nooverride {
    arg value;

    // The type comes first: a frob can answer a message with anything.
    return type(value) == 'objnum && value != this() && valid(value) && value.has_ancestor(this());
};

public method .controlled_by(): nooverride {
    arg code;

    return $sys.trusts(code) || $rights.entitles(code, this());
};

public method .require_control(): nooverride {
    arg code;

    if ($rights.entitles(code, this()))
        return;
    if (!$sys.trusts(code))
        throw(~perm, "You do not own " + toliteral(this()) + ".");
    if (code.owner() != $sys && caller().owner() == $sys)
        $sys.log_power(code, "called " + tostr(calling_method()) + "() on " + toliteral(this()));
};

public method .has_ancestor(): nooverride {
    arg ancestor;

    return (> has_ancestor(ancestor) <);
};

public method ._ancestors(): nooverride {
    return ancestors();
};

public method .parents(): nooverride {
    return parents();
};

public method .children(): nooverride {
    return children();
};

public method ._descendants(): nooverride {
    var found, next;

    // This may pause, so some of them may be gone by the end.
    (> $sys.require_trust(caller()) <);
    found = children();
    while (next++ < listlen(found)) {
        refresh();
        if (valid(found[next]))
            found += found[next].children();
    }
    return found;
};

public method .methods(): nooverride {
    return methods();
};

public method .has_method(): nooverride {
    arg name;

    return (> has_method(name) <);
};

public method .find_method(): nooverride {
    arg name;

    return (> find_method(name) <);
};

public method .method_flags(): nooverride {
    arg name;

    return (> method_flags(name) <);
};

public method ._method_info(): nooverride {
    arg name;

    return (> method_info(name) <);
};

public method .list_method(): nooverride {
    arg name;

    return (> list_method(name) <);
};

public method .add_method(): nooverride {
    arg lines, name;

    (> .require_control(caller()) <);
    return (> add_method(lines, name) <);
};

public method ._set_method_options(): nooverride {
    arg name, access, flags;

    (> $sys.require_trust(caller()) <);
    (> set_method_access(name, access) <);
    (> set_method_flags(name, flags) <);
};

public method .del_method(): nooverride {
    arg name;

    (> .require_control(caller()) <);
    return (> del_method(name) <);
};

public method ._variables(): nooverride {
    return variables();
};

public method .add_var(): nooverride {
    arg name;

    (> .require_control(caller()) <);
    return (> add_var(name) <);
};

public method .del_var(): nooverride {
    arg name;

    (> .require_control(caller()) <);
    return (> del_var(name) <);
};

public method .data(): nooverride {
    (> $sys.require_trust(caller()) <);
    return data();
};

public method .set_objname(): nooverride {
    arg name;

    (> $sys.require_trust(caller()) <);
    return (> set_objname(name) <);
};

public method .spawn(): nooverride {
    arg @new_owner;
    var child;

    // A child of this object. With no owner named, it owns itself.
    (> $sys.require_trust(caller()) <);
    if (new_owner && new_owner[1])
        (> $check.instance(new_owner[1], $root, "An owner is an object.") <);
    child = (> create([this()]) <);
    catch any {
        (> child.init_owner(new_owner ? new_owner[1] : child) <);
        (> $quotas.add_owned(child) <);
    } with {
        child.destroy();
        rethrow(error());
    }
    return child;
};

public method .destroy(): nooverride {
    (> $sys.require_trust(caller()) <);
    $quotas.del_owned(this());
    return (> destroy() <);
};

public method .after() {
    arg seconds, name, @args;

    // Calls a method of this object once, later, even if the server stops meanwhile.
    (> .require_control(caller()) <);
    return (> $sys.start_timer(this(), name, args, seconds, 0) <);
};

public method .every() {
    arg seconds, name, @args;

    (> .require_control(caller()) <);
    if (type(seconds) in ['integer, 'float] && seconds <= 0)
        throw(~range, "A period is more than 0 seconds.");
    return (> $sys.start_timer(this(), name, args, seconds, seconds) <);
};

public method .timers() {
    // A dictionary for each timer, soonest first, with its 'id, 'method, 'args and 'remaining.
    (> .require_control(caller()) <);
    return $sys.timers_on(this());
};

public method .cancel_timer() {
    arg id;
    var timer;

    // Gives 1, or 0 if this object has no such timer, as when it has fired already.
    (> .require_control(caller()) <);
    timer = (> $sys.find_timer(id) <);
    return timer && timer['object] == this() ? $sys.stop_timer(id) : 0;
};
