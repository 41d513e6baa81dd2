// Holds a prize for whoever has not won yet.

object $chest: $container;

var $entity name = "a sea chest";
var $thing fixed = "It is frozen to the floor.";
var $thing location = $cave;
var $openable closed = 1;

public method .on_open() {
    arg player;

    if ($post.score(player) < 100 && !.contents())
        $sys.create($globe, "a snow globe").move_to(this());
    .after(120, 'set_open, 0);
};
