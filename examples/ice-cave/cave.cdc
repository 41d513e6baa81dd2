// Where the prize is.

object $cave: $room;

var $entity name = "The Ice Cave";
var $room exits = #[["south", $post]];
var $entity description = "Light comes through the walls from nowhere in particular.";
var $room doors = #[["south", $frosted_door]];
