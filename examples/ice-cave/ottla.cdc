// Sells a key for a coin.

object $ottla: $character;

var $entity name = "Ottla";
var $entity description = "She keeps the shop. A sign says: \"Keys, one silver coin. Give it to Ottla.\"";
var $ottla sold = 0;
var $thing location = $post;

public method .may_receive() {
    arg player, thing;

    if (!thing.has_ancestor($coin))
        throw(~refused, "Ottla shakes her head. \"Silver only.\"");
};

public method .on_receive() {
    arg player, coin;

    coin.recycle();
    sold += 1;
    .give($sys.create($key, "an iron key"), player);
    .say("That makes " + sold + " sold. Mind the cold in there.");
};
