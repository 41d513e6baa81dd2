// The string, list, dictionary and buffer functions, a few related ones to a workload, on values of
// the sizes that worlds use. In the genesis dialect and the form of workloads.cdc.

object $sys;
object $root;

new object $string: $root;
public method .capitalize(): native;
public method .trim(): native;
public method .word(): native;

new object $list: $root;
public method .sort(): native;

new object $bench: $root;

public method .lines() {
    return ["Ada says, \"Is anyone at the ferry landing tonight?\"", "take the rusty iron key from the wooden chest", "  The wind rises over the frozen lake and dies away again. ", "look at lamp"];
};

public method .splitting() {
    var i, line, sum;

    for i in [1 .. 25000] {
        for line in (.lines())
            sum += strlen(join(explode(line), ", ")) + strlen(line.word(2)) + listlen(explode_quoted(line));
        refresh();
    }
    return sum;
};

public method .cutting() {
    var i, line, at, sum;

    for i in [1 .. 20000] {
        for line in (.lines()) {
            line = line.trim();
            while (line && (at = stridx(line, " "))) {
                sum += substr(line, 1, at - 1) == "THE";
                line = substr(line, at + 1);
                refresh();
            }
        }
    }
    return sum;
};

public method .searching() {
    var i, line, sum;

    for i in [1 .. 40000] {
        for line in (.lines())
            sum += ("FERRY" in line) + stridx(line, "wood") + match_begin(line, "fro") + strlen(strsub(line, "the", "a"));
        refresh();
    }
    return sum;
};

public method .matching() {
    var i, line, sum;

    for i in [1 .. 40000] {
        for line in (.lines()) {
            sum += listlen(match_template(line, "g?et|t?ake * from *") || []) + listlen(match_template(line, "l?ook at *") || []);
            sum += listlen(match_pattern(line, "* says, \"*\"") || []) + listlen(match_pattern(line, "* the *") || []);
        }
        refresh();
    }
    return sum;
};

public method .formatting() {
    var i, sum;

    for i in [1 .. 100000] {
        sum += strlen(strfmt("%12l %6r %20L|%8.2r", "wren", i, "the old ferry landing at dusk", i / 4.0));
        sum += strlen(pad("idle", 10) + pad(tostr(i), -8, "0") + uppercase("north") + lowercase("By The Lake") + "wren".capitalize());
        refresh();
    }
    return sum;
};

public method .converting() {
    var i, sum;

    for i in [1 .. 50000] {
        sum += toint(tostr(i)) % 7 + (tosym("north") == 'north);
        sum += listlen(fromliteral(toliteral([i, "a lamp", 'lit, #[["weight", 3]]])));
        refresh();
    }
    return sum;
};

public method .sets() {
    var round, i, seen, sum;

    for round in [1 .. 2000] {
        seen = [];
        for i in [1 .. 60] {
            seen = setadd(seen, i * round % 47);
            refresh();
        }
        for i in [1 .. 20]
            seen = setremove(seen, i);
        sum += listlen(union(seen, [1, 2, 3, 50, 51])) + listidx(seen, 30);
        refresh();
    }
    return sum;
};

public method .editing() {
    var round, i, items, sum;

    for round in [1 .. 4000] {
        items = [];
        for i in [1 .. 40] {
            items = insert(items, i / 2 + 1, i);
            refresh();
        }
        for i in [1 .. 10]
            items = delete(listgraft(sublist(items, 2), i, [i, round]), i * 3);
        sum += items[5];
        refresh();
    }
    return sum;
};

public method .ordering() {
    var round, words, numbers, i, sum;

    words = map i in [1 .. 200] to (["lamp", "Key", "ferry", "Chest"][i % 4 + 1] + i * 7919 % 1000);
    numbers = map i in [1 .. 200] to (i * 7919 % 1009);
    for round in [1 .. 1000] {
        sum += strlen(words.sort()[round % 200 + 1]) + numbers.sort()[100] + strlen(words.sort(numbers)[1]);
        refresh();
    }
    return sum;
};

public method .tables() {
    var round, word, counts, sum;

    for round in [1 .. 8000] {
        counts = #[];
        for word in (explode(join(.lines())))
            counts = dict_add(counts, word, dict_contains(counts, word) ? counts[word] + 1 : 1);
        counts = dict_del(dict_union(counts, #[["lamp", 9], ["oil", 2]]), "the");
        sum += listlen(dict_keys(counts)) + dict_values(counts)[1];
        refresh();
    }
    return sum;
};

public method .buffers() {
    var i, bytes, sum;

    for i in [1 .. 60000] {
        bytes = strings_to_buf(.lines()) + str_to_buf("more");
        sum += listlen(buf_to_strings(bytes)) + bufidx(bytes, 10) + strlen(buf_to_str(subbuf(bytes, 5, 30)));
        sum += buflen(bufsub(bytes, `[13, 10], `[10]));
        refresh();
    }
    return sum;
};

eval {
    var name, round;

    for name in (['splitting, 'cutting, 'searching, 'matching, 'formatting, 'converting, 'sets, 'editing, 'ordering, 'tables, 'buffers]) {
        for round in [1 .. 9]
            dblog(tostr(name) + " " + .(name)());
    }
};
