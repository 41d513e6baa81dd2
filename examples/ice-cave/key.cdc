// The parent of the keys that Ottla sells. It lies nowhere.

object $key: $thing;

var $entity name = "an iron key";
