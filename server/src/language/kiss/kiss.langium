grammar Kiss

/**
 * The grammar knows lines and words only, and every text matches it. `000101` may be a cube or a name, so meaning is
 * given afterwards, where a broken row can be explained and costs no other row.
 */
entry Table:
    lines+=Line? (NEWLINE lines+=Line?)*;

/** A directive such as `.i 2`, a row such as `0- idle busy 1`, or only a comment. */
Line:
    words+=WORD+ comment=COMMENT? | comment=COMMENT;

/** Also what editors and PDF viewers leave behind unseen: Ctrl-Z, zero-width spaces and direction marks. */
hidden terminal SPACE: /(?:[^\S\r\n]|[\x1a\u200b\u200e\u200f\u2060])+/;
terminal NEWLINE: /\r\n?|\n/;
/** Not hidden: the formatter and the edits need comments, and our parser drops hidden tokens. */
terminal COMMENT: /#[^\r\n]*/;
terminal WORD: /[^\s#\x1a\u200b\u200e\u200f\u2060]+/;
