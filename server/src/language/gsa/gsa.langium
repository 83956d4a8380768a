grammar Gsa

/** Line ends have no meaning. Some words are keywords only where no name can stand; see readable/contextual-tokens.ts. */
entry Program:
    (items+=Item ';'?)*;

Item:
    Title | MarkingChoice | Signals | Constant | Micro | Codes | ConditionBound | Assert | Subchart | Statement;

/** These share their names. Checks tell which kind may stand where. */
type Declared = Port | Micro | Constant;

Title: 'gsa' title=NAME;
MarkingChoice: marking=('mealy' | 'moore');
Signals: side=('inputs' | 'outputs') ports+=Port (',' ports+=Port)*;
/** The value is an output's default. */
Port: name=NAME slice=Slice? ('=' (value=Sum | open=OPEN))?;
Constant: 'const' name=NAME '=' value=Sum;
/** A named microinstruction: outputs that are set together. */
Micro: 'micro' name=NAME '=' ('nothing' | parts+=Setting (',' parts+=Setting)*);
Codes: 'codes' codes+=Code (',' codes+=Code)*;
/** States exist only once the chart is marked, so this is no cross-reference. */
Code: state=Word '=' bits=Digits;
/** Asks for additional states: `conditions 2, repeat`. */
ConditionBound: 'conditions' most=Digits (',' treatment=Word)?;
Assert: 'assert' ('never' claim=Disjunction | claim=Disjunction 'leads' 'to' effect=Disjunction 'within' count=Sum);
Subchart: 'chart' name=NAME body=Block;

Block: {infer Block} '{' (statements+=Statement ';'?)* '}';

Statement:
    Label | Do | If | Switch | While | Loop | Repeat | Wait | With | Fork | Goto | Call | Leave;

Label: name=LABEL ':';
/** The only statement that always takes a clock. */
Do: {infer Do} 'do' ('nothing' | parts+=Setting (',' parts+=Setting)*) ('for' count=Sum)?;
If: 'if' arms+=Arm ('else' ('if' arms+=Arm | otherwise+=Block))*;
Arm: test=Disjunction body=Block;
Switch: 'switch' target=[Declared:NAME] slice=Slice? '{' (cases+=Case ';'?)* '}';
/** The default has no values. */
Case: ('case' values+=Sum (',' values+=Sum)* | 'default') body=Block;
While: 'while' test=Disjunction body=Block;
Loop: 'loop' body=Block;
Repeat: 'repeat' count=Sum body=Block;
Wait: 'wait' test=Disjunction ('timeout' count=Sum body=Block)?;
With: 'with' parts+=Setting (',' parts+=Setting)* body=Block;
/** Each block is a branch, and all of them run at once. */
Fork: 'fork' branches+=Block (branches+=Block)* 'join';
Goto: 'goto' target=[Label:NAME];
Call: 'call' target=[Subchart:NAME];
Leave: keyword=('break' | 'continue' | 'return' | 'end');

Setting: target=[Declared:NAME] slice=Slice? ('=' (value=Sum | open=OPEN))?;
Slice: '[' high=Sum (':' low=Sum)? ']';

Disjunction: terms+=Conjunction (('||' | '|') terms+=Conjunction)*;
Conjunction: factors+=Factor (('&&' | '&') factors+=Factor)*;
Factor:
    negations+=('!' | '~')*
    ( target=[Declared:NAME] slice=Slice? (relation=('==' | '!=' | '<' | '<=' | '>' | '>=') value=Sum)?
    | '(' inner=Disjunction ')' );

Sum: operands+=Product (operators+=('+' | '-') operands+=Product)*;
Product: operands+=Operand (operators+=('*' | '/') operands+=Operand)*;
/** No constant has a slice. It is read so that a comparison of two inputs can be explained. */
Operand: signs+='-'* (number=NUMBER | target=[Declared:NAME] slice=Slice? | '(' inner=Sum ')');

Word: text=NAME;
Digits: text=DIGITS;

/** Also what editors and PDF viewers leave behind unseen: Ctrl-Z, zero-width spaces and direction marks. */
hidden terminal BLANK: /[\s\x1a\u200b\u200e\u200f\u2060]+/;
hidden terminal REMARK: /(?:#|\/\/)[^\r\n]*/;
/** Any text is a name if it stands in quotes. */
terminal NAME: PLAIN | QUOTED;
terminal fragment PLAIN: /[A-Za-z_\u00c0-\u167f\u1e00-\u1fff\u3040-\ud7a3][\w\u00c0-\u167f\u1e00-\u1fff\u3040-\ud7a3]*/;
terminal fragment QUOTED: /"(?:[^"\\\x00-\x1f]|\\["\\\/bfnrt]|\\u[0-9a-fA-F]{4}){1,10000}"/;
terminal DIGITS: /[0-9]+/;

// The lexer tells these from the tokens above by their neighbours.
terminal LABEL: (PLAIN | QUOTED) (?=':');
terminal NUMBER: /[0-9][\w-]*/;
/** A don't-care. */
terminal OPEN: /-(?![\w(])/;
