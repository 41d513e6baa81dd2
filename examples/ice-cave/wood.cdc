// Where the riddle is.

object $wood: $room;

var $entity name = "The Pine Wood";
var $room exits = #[["west", $post]];
var $entity description = "The pines stand so close that no snow has reached the ground.";
