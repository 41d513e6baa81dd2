// Checks of arguments. Trusted code checks a value before it stores it or sends it a message,
// since a frob can pose as anything. Each check gives the value back.

new object $check: $root;

public method .type() {
    arg value, wanted, complaint;

    return type(value) == wanted ? value : throw(~type, complaint);
};

public method .instance() {
    arg value, class, complaint;

    return class.has_instance(value) ? value : throw(~type, complaint);
};

public method .strings() {
    arg values, complaint;
    var value;

    if (type(values) != 'list || (find value in (values) where (type(value) != 'string)))
        throw(~type, complaint);
    return values;
};
