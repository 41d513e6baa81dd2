// When a programmer's code may act on a player: hand them a thing, move them, or give them points.
//
// The player must be dealing with it: standing in one of its rooms, or having used one of its
// objects in the last ten minutes. "home" ends all dealings, and so does ignoring the owner.

new object $dealings: $root;

var $root owner = $sys;
var $dealings seconds = 600;

public method .note() {
    arg player, object;
    var kept, dealing;

    // A player keeps the latest 20, each as [object, when].
    (> $sys.require_trust(caller()) <);
    if (!$player.has_instance(object.owner()) || $player.has_instance(object))
        return;
    kept = filter dealing in (.recent(player)) where (dealing[1] != object);
    kept = listlen(kept) < 20 ? kept : sublist(kept, 2);
    player._set_personal('dealings, kept + [[object, steady_time()]]);
};

private method .recent() {
    arg player;
    var dealing;

    return filter dealing in (player._personal('dealings) || [])
        where (valid(dealing[1]) && steady_time() - dealing[2] < seconds);
};

public method .end() {
    arg player;

    (> $sys.require_trust(caller()) <);
    player._set_personal('dealings, 0);
    player._set_personal('offer, 0);
};

public method .require() {
    arg player, code;
    var objects, dealing, object;

    (> $sys.require_trust(caller()) <);
    if ($rights.entitles(code, player))
        return;
    if ($sys.trusts(code))
        return $sys.log_power(code, strfmt("used %s() on %s", calling_method(), player.name()));
    objects = [player.location()] + (map dealing in (.recent(player)) to (dealing[1]));
    if (!(find object in (objects) where ($rights.entitles(code, object)))
        || player._ignores(code.owner()))
        throw(~perm, player.name() + " is not dealing with anything of yours.");
};

public method .offer() {
    arg player, thing, taker;

    (> $sys.require_trust(caller()) <);
    player._set_personal('offer, [thing, taker, steady_time()]);
    .note(player, taker);
};

public method .yields() {
    arg thing, code;
    var holder, offer;

    // Whether the code may move a thing that is not its own: it holds it, or was offered it.
    (> $sys.require_trust(caller()) <);
    holder = thing.location();
    if (!$player.has_instance(holder))
        return $rights.entitles(code, holder);
    offer = holder._personal('offer);
    return offer && offer[1] == thing && steady_time() - offer[3] < seconds
        && $rights.entitles(code, offer[2]);
};
