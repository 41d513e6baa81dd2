// Wanders, and drops a hint in the wood.

object $fox: $character;

var $entity name = "a white fox";
var $entity description = "It looks as if it knew a riddle or two.";
var $thing location = $post;

public method .prowl() {
    .wander();
    if (.location() == $wood)
        .emote("barks, and listens to the bark come back.");
};

public method .test_keeps_to_the_game() {
    var i;

    for i in [1 .. 10] {
        sleep(30);
        $assert.contains([$post, $wood], .location());
    }
};

eval {
    .every(30, 'prowl);
};
