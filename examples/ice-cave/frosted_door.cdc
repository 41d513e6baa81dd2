// Bars the cave, and locks itself again.

object $frosted_door: $door;

var $entity name = "a frosted door";
var $door sides = [$post, $cave];
var $openable key = $key;
var $openable closed = 1;
var $openable locked = 1;

public method .swing_shut() {
    if (.is_open())
        .announce("The frosted door swings shut.");
    .set_locked(1);
};

public method .on_unlock() {
    .after(120, 'swing_shut);
};
