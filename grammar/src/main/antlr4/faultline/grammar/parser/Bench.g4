// One statement of a .bench netlist. Each is parsed by itself, so an error costs only its own line.
// No word is reserved: INPUT, OUTPUT and the gate types are names, told apart by where they stand.
grammar Bench;

statement : (port | gate) EOF ;
port      : keyword=NAME OPEN signal=NAME CLOSE ;
gate      : signal=NAME EQUALS type=NAME (table=NAME? pins)? ;
pins      : OPEN (NAME (COMMA NAME)*)? CLOSE ;

OPEN    : '(' ;
CLOSE   : ')' ;
COMMA   : ',' ;
EQUALS  : '=' ;
COMMENT : '#' ~[\r\n]* -> skip ;
// The white space of Characters.isBlank.
SPACE   : [\u0009-\u000D\u001A \u00A0\u2000-\u200B\u202F\u3000\uFEFF]+ -> skip ;
NAME    : ~[\u0009-\u000D\u001A \u00A0\u2000-\u200B\u202F\u3000\uFEFF(),=#]+ ;
