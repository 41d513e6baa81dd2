// dialect: classic
//
// The ancestor of everything: who owns an object, and who may change it.
//
// A method has the rights of the object that defines it, so checks look at caller(). Programmers
// inherit from $root, $entity, $thing, $room and $player; the methods of those are all
// nooverride, so that nobody's code can stand in for them.

object $root;

var $root owner = $sys;

public method .owner(): nooverride {
    return owner;
};

root method .init_owner(): nooverride {
    arg new_owner;

    owner = new_owner;
};

public method .has_instance(): nooverride {
    arg value;

    // The type comes first: a message sent to a frob can call any method with our rights.
    return type(value) == 'objnum && value != this() && valid(value) && value.has_ancestor(this());
};

public method .controlled_by(): nooverride {
    arg code;

    return $sys.trusts(code) || (owner && $root.has_instance(code) && code.owner() == owner);
};

public method .require_control(): nooverride {
    arg code;

    if (!.controlled_by(code))
        throw(~perm, "You do not own " + toliteral(this()) + ".");
};

public method .has_ancestor(): nooverride {
    arg ancestor;

    return (> has_ancestor(ancestor) <);
};

public method .parents(): nooverride {
    return parents();
};

public method .children(): nooverride {
    return children();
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

public method .list_method(): nooverride {
    arg name;

    return (> list_method(name) <);
};

public method .add_method(): nooverride {
    arg lines, name;

    (> .require_control(caller()) <);
    return (> add_method(lines, name) <);
};

public method .del_method(): nooverride {
    arg name;

    (> .require_control(caller()) <);
    return (> del_method(name) <);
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
    child = create([this()]);
    child.init_owner(new_owner ? new_owner[1] : child);
    return child;
};

public method .destroy(): nooverride {
    (> $sys.require_trust(caller()) <);
    return (> destroy() <);
};
