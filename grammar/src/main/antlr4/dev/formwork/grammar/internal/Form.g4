// The declarative part of Python. Layout turns line ends and indentation into NEWLINE, INDENT and DEDENT.
// Operators are parsed as one flat run, which Precedence then groups: a long sum needs no deep stack.
grammar Form;

tokens { INDENT, DEDENT }

file: statement* EOF;
lone: tests NEWLINE EOF;

statement
    : simpleLine
    | keyword='def' NAME '(' parameters? ')' ('->' test)? block
    | keyword='for' targets 'in' tests block
    | keyword='while' test block
    | keyword='if' test block ('elif' test block)* ('else' block)?
    ;
block: ':' (simpleLine | NEWLINE INDENT statement+ DEDENT);
simpleLine: simple (';' simple)* ';'? NEWLINE;
simple
    : tests (augment=AUGMENT tests | (':' test)? ('=' tests)*)
    | keyword=('pass' | 'break' | 'continue')
    | keyword=('return' | 'raise') tests?
    | keyword='assert' test (',' test)?
    | keyword='del' targets
    | keyword='import' alias (',' alias)*
    | keyword='from' dotted 'import' (star='*' | alias (',' alias)* | '(' alias (',' alias)* ','? ')')
    ;
alias: dotted ('as' NAME)?;
dotted: NAME ('.' NAME)*;
parameters: parameter (',' parameter)* ','?;
parameter: star=('*' | '**')? NAME (':' test)? ('=' value=test)? | star='*';
lambdaParameter: star=('*' | '**')? NAME ('=' test)?;

targets: operand (',' operand)* comma=','?;
tests: test (',' test)* comma=','?;
test
    : keyword='lambda' (lambdaParameter (',' lambdaParameter)*)? ':' test
    | operation (keyword='if' operation 'else' test)?
    | keyword='*' operation
    ;
operation: operand (operator operand)*;
operator
    : 'or' | 'and' | 'not'? 'in' | IS_NOT | 'is' | '<' | '>' | '==' | '!=' | '<=' | '>='
    | '|' | '^' | '&' | '+' | MINUS | '*' | '/' | '//' | '%' | '@' | '**'
    ;
operand: ('not' | '+' | MINUS)* atom trailer*;
atom
    : NAME | NUMBER | STRING+ | 'None' | 'True' | 'False' | '...'
    | '(' items? ')'
    | '[' items? ']'
    | '{' (entry (clause+ | (',' entry)* ','?))? '}'
    ;
items: test (clause+ | (',' test)* comma=','?);
entry: test ':' test;
clause: 'for' targets 'in' operation ('if' operation)*;
trailer
    : '(' (argument (',' argument)* ','?)? ')'
    | '[' subscript (',' subscript)* comma=','? ']'
    | '.' NAME
    ;
argument: test ('=' test | clause+)? | star='**' test;
subscript: from=test (colon=':' to=test? (':' step=test?)?)? | colon=':' to=test? (':' step=test?)?;

IS_NOT: 'is' [ \t]+ 'not' [ \t]+;
RESERVED: 'class' | 'try' | 'except' | 'finally' | 'with' | 'global' | 'nonlocal' | 'yield' | 'async' | 'await';
AUGMENT: ([-+*/%@\u2212] | '**' | '//') '=';
MINUS: [-\u2212];
STRING: [rRuUfF]? ('"""' LONG*? '"""' | '\'\'\'' LONG*? '\'\'\'' | '"' (ESCAPE | ~["\\\n])* '"' | '\'' (ESCAPE | ~['\\\n])* '\'');
OPEN_STRING: '"""' | '\'\'\'';
NUMBER: '0' [xXoObB] [0-9a-fA-F_]+ | (DIGITS ('.' DIGITS?)? | '.' DIGITS) ([eE] [-+\u2212]? DIGITS)? [jJ]?;
NAME: LETTER (LETTER | [0-9])*;
NEWLINE: '\n';
SKIPPED: (SPACE+ | '#' ~'\n'* | '\\' SPACE* '\n') -> skip;
UNKNOWN: .;

// All but spaces and the minus sign beyond ASCII. Layout checks the rest: Unicode's classes are slow to load.
fragment LETTER: [a-zA-Z_\u00A1-\u1FFF\u200C-\u202E\u2030-\u2211\u2213-\u2FFF\u3001-\uFEFE\uFF00-\u{10FFFF}];
fragment DIGITS: [0-9] ('_'? [0-9])*;
fragment ESCAPE: '\\' .;
fragment LONG: ESCAPE | ~'\\';
fragment SPACE: [ \t\f\u001A\u00A0\u2000-\u200B\u202F\u3000\uFEFF];
