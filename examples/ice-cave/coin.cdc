// The parent of the coins that the stone pays. It lies nowhere.

object $coin: $thing;

var $entity name = "a silver coin";
