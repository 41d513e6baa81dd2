// The parent of the prizes. It lies nowhere.

object $globe: $thing;

var $entity name = "a snow globe";

public method .on_take() {
    arg player;

    if ($post.score(player) < 100) {
        $post.add_score(player, 100 - $post.score(player));
        player.tell("You have won the game!", 'good);
    }
};

public method .description() {
    return .location() == $chest ? "Something glints in it." : "A tiny lodge, in a tiny blizzard.";
};
