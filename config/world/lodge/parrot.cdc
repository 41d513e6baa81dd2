// In-world code at work: the room calls .hear() for everything that a player says.

new object $parrot: $thing;

var $entity name = "a parrot";
var $entity description = "A green parrot, far from home. It looks as if it would answer a hello.";
var $thing fixed = "The parrot sidles out of reach.";

// [regexp, reply]. In a reply %n is the speaker's name and %1 and %2 are the groups.
var $parrot replies = [ \
    ["my name is ([^ .,!?]+)", "Pretty %1! Pretty %1!"], \
    ["^I (like|love) ([^.,!?]+)", "Polly %1s %2 too!"], \
    ["cracker", "Polly wants a cracker!"], \
    ["^(hello|hi|hey|greetings)([^a-z]|$)", "Hello, %n!"], \
    ["^(bye|goodbye)([^a-z]|$)", "Goodbye, %n!"], \
    ["([a-z]+)[?]$", "%1? %1?"], \
    ["parrot|polly|hello", "Who's a pretty bird?"]];

public method .hear() {
    arg speaker, text;
    var reply, groups, answer, i;

    for reply in (replies) {
        groups = text.groups(reply[1]);
        if (groups) {
            answer = strsub(reply[2], "%n", speaker.name());
            for i in [2 .. listlen(groups)]
                answer = strsub(answer, "%" + (i - 1), groups[i]);
            return .location().announce("The parrot squawks, \"" + answer + "\"", 0, 'good);
        }
    }
};
