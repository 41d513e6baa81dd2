// Asks the riddle, and pays each player once.

object $stone: $thing;

var $entity name = "a standing stone";
var $entity description = "It reads: \"I answer all, but never speak first. What am I?\" Try \"answer\" and your guess.";
var $thing fixed = "It has stood there for a thousand years.";
var $entity commands = #[['answer, "^answer (.+)$"]];
var $thing location = $wood;

public method .answer() {
    arg player, guess;

    // "An echo!" and "it's the echo" are both right, but "a gecko" and "echoless" are not.
    if (!match_regexp("(^| )echo(es)?[.!?]*$", guess))
        throw(~refused, "The stone is unmoved.");
    if ($post.score(player))
        throw(~refused, "The stone has paid you already.");
    $sys.create($coin, "a silver coin").move_to(player);
    $post.add_score(player, 10);
    player.tell("The stone hums, and a silver coin rolls into your hand.");
};
