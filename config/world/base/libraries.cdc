// Methods of plain values: "text".length() is $string.length("text"). Nobody owns these
// objects, so their code has no rights.

new object $string: $root;

public method .capitalize(): native;
public method .compare(): native;
public method .explode(): native;
public method .format(): native;
public method .length(): native;
public method .lowercase(): native;
public method .match_begin(): native;
public method .match_pattern(): native;
public method .match_regexp(): native;
public method .match_template(): native;
public method .pad(): native;
public method .regexp(): native;
public method .replace(): native;
public method .sed(): native;
public method .split(): native;
public method .subrange(): native;
public method .trim(): native;
public method .uppercase(): native;
public method .word(): native;

public method .groups() {
    arg text, pattern;
    var spans, last, i, span;

    // What the pattern matched, then each group up to the last that took part; or 0. As in Tcl,
    // a pattern that begins with "***:" is in the advanced syntax.
    if ((> stridx(pattern, "***:") <) == 1)
        spans = (> regexp_exec(substr(pattern, 5), text, ['advanced, 'nocase]) <);
    else
        spans = (> match_regexp(pattern, text) <);
    if (!spans)
        return 0;
    for i in [1 .. listlen(spans)] {
        if (spans[i][1])
            last = i;
    }
    return map span in (sublist(spans, 1, last)) to (span[1] ? substr(text, @span) : "");
};

public method .the() {
    arg name;

    // "an oak door" becomes "the oak door", and a proper name stays as it is.
    return strsed("^(an?|some) ", name, "the ");
};

public method .clip() {
    arg text, most;

    return strlen(text) > most ? substr(text, 1, most - 3) + "..." : text;
};

public method .columns() {
    arg text;

    // East Asian scripts and emoji take two columns of a terminal.
    return strlen(text) + strlen(strsed("[^ᄀ-ᅟ⺀-꓆가-힣豈-龎！-｠🌀-🫶𠀀-𱍊]+", text, "", "gc"));
};

public method .wrap() {
    arg text, width;
    var lines, fits, cut;

    // Very long lines are left to the terminal, since wrapping them would use up our ticks.
    if (width < 20 || strlen(text) > 50 * width)
        return [text];
    lines = [];
    while (text.columns() > width) {
        fits = min(width, strlen(text));
        while (substr(text, 1, fits).columns() > width)
            fits -= (substr(text, 1, fits).columns() - width + 1) / 2;
        cut = match_regexp("[^ ]( +)[^ ]*$", substr(text, 1, fits + 1));
        cut = cut ? cut[2][1] - 1 : fits;
        lines += [substr(text, 1, cut)];
        text = substr(text, cut + 1).trim('left);
    }
    return text || !lines ? lines + [text] : lines;
};

new object $list: $root;

public method .delete(): native;
public method .insert(): native;
public method .join(): native;
public method .length(): native;
public method .replace(): native;
public method .setadd(): native;
public method .setremove(): native;
public method .sort(): native;
public method .subrange(): native;
public method .union(): native;

public method .to_english() {
    arg words, @conjunction;
    var count;

    count = listlen(words);
    if (count < 2)
        return join(words, "");
    return join(sublist(words, 1, count - 1), ", ") + " " + [@conjunction, "and"][1] + " "
        + words[count];
};

new object $dictionary: $root;

public method .add(): native;
public method .contains(): native;
public method .del(): native;
public method .keys(): native;
public method .union(): native;
public method .values(): native;

new object $buffer: $root;

public method .from_string(): native;
public method .from_strings(): native;
public method .length(): native;
public method .replace(): native;
public method .subrange(): native;
public method .to_string(): native;
public method .to_strings(): native;
