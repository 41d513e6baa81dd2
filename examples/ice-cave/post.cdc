// The shop. It keeps the scores, and joins the game to the world.

object $post: $room;

var $entity name = "The Trading Post";
var $room exits = #[["south", $snowfield], ["east", $wood], ["north", $cave]];
var $entity description = "Furs and kettles hang from the rafters. The back wall is blue ice.";
var $room doors = #[["north", $frosted_door]];

eval {
    $snowfield.add_exit("north", this());
};
