// What a new world holds: two rooms, a lantern, the parrot and the first admin.

new object $lantern: $thing;

var $entity name = "a brass lantern";
var $entity description = "It is dented, but it burns well.";

new object $lodge: $room;

var $entity name = "The Lodge";
var $entity description = "A stove ticks in the corner of a low wooden room. Snow presses against the windows.";
var $entity contents = [$parrot, $lantern];

new object $snowfield: $room;

var $entity name = "The Snowfield";
var $entity description = "Old snow, hard as sugar, slopes away under a wide sky.";
var $room exits = #[["in", $lodge]];

// The server gives this account its password on first start. Until then nobody can use it.
new object $player_admin: $player;

var $root owner = $player_admin;
var $entity name = "admin";
var $player role = 'admin;
var $player location = $lodge;

// These name objects that did not exist yet when they were first defined.
object $lodge;

var $room exits = #[["out", $snowfield]];

object $parrot;

var $thing location = $lodge;

object $lantern;

var $thing location = $lodge;

object $sys;

eval {
    .found();
};
