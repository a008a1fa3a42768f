// One statement of structural Verilog. Each is parsed by itself, so an error costs only its own.
// The parser sees only the types of tokens, never their text, so statements of one shape can share a tree.
grammar Verilog;

// SystemVerilog's words are names to Verilog, and get their type from where they stand.
tokens { LOGIC, RESERVED }

statement   : (header | moduleEnd | declaration | assign | always | initial | gates | instances | parameters ';' | defparam
              | ignored) EOF ;

header      : MODULE NAME ('#' '(' (constants+=parameters (',' constants+=parameters)*)? ')')?
              ('(' ports+=port (',' ports+=port)* ')')? ';' ;
port        : netKind? net | '.' name=NAME '(' inside=primary? ')' | inside=primary? ;
moduleEnd   : END_MODULE (':' NAME)? ;
ignored     : SPECIFY ~END_SPECIFY* END_SPECIFY | ('specparam' ~';'*)? ';' ;

declaration : netKind nets+=net (',' nets+=net)* ';' ;
netKind     : (direction=DIRECTION type=(NET_TYPE | LOGIC)? | type=(NET_TYPE | LOGIC)) strength? signed='signed'? range? delay? ;
net         : name=NAME ('=' value=expression)? ;
range       : '[' left=expression ':' right=expression ']' ;
delay       : '#' ('(' ~')'* ')' | NUMBER | NAME | DIRECTIVE) ;
strength    : '(' (STRENGTH | NET_TYPE) (',' (STRENGTH | NET_TYPE))? ')' ;

parameters  : keyword=PARAMETER ('integer' | 'real')? signed='signed'? range? names+=NAME '=' values+=expression
              (',' names+=NAME '=' values+=expression)* ;
defparam    : 'defparam' owners+=NAME '.' names+=NAME '=' values+=expression
              (',' owners+=NAME '.' names+=NAME '=' values+=expression)* ';' ;
overrides   : '#' ('(' settings+=setting (',' settings+=setting)* ')' | NUMBER | DIRECTIVE) ;
setting     : '.' name=NAME '(' value=expression? ')' | (value=expression (':' expression ':' expression)?)? ;

assign      : 'assign' strength? delay? assignments+=assignment (',' assignments+=assignment)* ';' ;
assignment  : target=primary '=' value=expression ;

gates       : type=(GATE | OR | SWITCH | PULL | TRAN) strength? delay? members+=gate (',' members+=gate)* ';' ;
gate        : (name=NAME range?)? '(' terminals+=expression (',' terminals+=expression)* ')' ;
instances   : type=NAME overrides? members+=instance (',' members+=instance)* ';' ;
instance    : name=NAME range? '(' connections+=connection (',' connections+=connection)* ')' ;
connection  : '.' name=NAME (open='(' value=expression? ')')? | value=expression? ;

initial     : 'initial' body=step ;
always      : ALWAYS (at='@' ('(' edges+=edge ((OR | ',') edges+=edge)* ')' | levels))? body=step ;
levels      : '*' | '(*)' | '(' '*' ')' | '(' primary ((OR | ',') primary)* ')' ;
edge        : polarity=EDGE signal=primary ;
step        : BEGIN (':' NAME)? steps+=step* END
            | 'if' '(' condition=expression ')' then=step (ELSE otherwise=step)?
            | target=primary operator=('=' | '<=') delay? value=expression ';'
            | (SYSTEM_NAME ~';'*)? ';'
            ;

expression  : atom=primary
            | operator=('~' | '!' | '&' | '|' | '^' | NAND_OR_NOR | XNOR | PLUS_OR_MINUS) right=expression
            | left=expression operator=('*' | '/' | '%') right=expression
            | left=expression operator=PLUS_OR_MINUS right=expression
            | left=expression operator=SHIFT right=expression
            | left=expression operator=('<' | '>' | '<=' | '>=') right=expression
            | left=expression operator=EQUALITY right=expression
            | left=expression operator='&' right=expression
            | left=expression operator=('^' | XNOR) right=expression
            | left=expression operator='|' right=expression
            | left=expression operator='&&' right=expression
            | left=expression operator='||' right=expression
            | <assoc=right> left=expression operator='?' high=expression ':' right=expression
            ;
primary     : number=NUMBER
            | string=STRING
            | name=NAME ('[' index=expression (separator=(':' | '+:' | '-:') second=expression)? ']')?
            | '(' inner=expression ')'
            | joined=braces
            ;
braces      : '{' parts+=expression (repeated=braces | (',' parts+=expression)*) '}' ;

MODULE        : 'module' | 'macromodule' ;
PRIMITIVE     : 'primitive' ;
END_MODULE    : 'endmodule' | 'endprimitive' ;
SPECIFY       : 'specify' ;
END_SPECIFY   : 'endspecify' ;
ALWAYS        : 'always' ;
BEGIN         : 'begin' ;
END           : 'end' ;
ELSE          : 'else' ;
EDGE          : 'posedge' | 'negedge' ;
DIRECTION     : 'input' | 'output' | 'inout' ;
NET_TYPE      : 'u'? 'wire' | 'reg' | 'tri' ([01] | 'and' | 'or' | 'reg')? | 'wand' | 'wor' | 'supply' [01] ;
STRENGTH      : ('strong' | 'pull' | 'weak') [01] | 'small' | 'medium' | 'large' ;
PARAMETER     : 'parameter' | 'localparam' ;
OR            : 'or' ;
GATE          : 'and' | 'nand' | 'nor' | 'xor' | 'xnor' | 'buf' | 'not' ;
SWITCH        : 'r'? [npc] 'mos' | ('buf' | 'not') 'if' [01] ;
PULL          : 'pullup' | 'pulldown' ;
TRAN          : 'r'? 'tran' ;
TRI_STATE     : 'r'? 'tranif' [01] | 'highz' [01] ;
BEHAVIOURAL   : 'generate' | 'genvar' | 'function' | 'task' | 'time' | 'for' | 'case' ;
ADVICE        : ('vectored' | 'scalared') -> skip ;

SEMICOLON     : ';' ;
COLON         : ':' ;
NAND_OR_NOR   : '~&' | '~|' ;
XNOR          : '~^' | '^~' ;
PLUS_OR_MINUS : [+\-] ;
SHIFT         : '<<' '<'? | '>>' '>'? ;
EQUALITY      : [=!] '=' '='? ;

NAME          : ([a-zA-Z_] | FOREIGN) WORD_PART* | '\\' ~[\u0009-\u000D\u001A \u00A0\u2000-\u200B\u202F\u3000\uFEFF]+ ;
SYSTEM_NAME   : '$' WORD_PART* ;
// Blanks may stand on both sides of the base, as in 4 'h F.
NUMBER        : [0-9] (WORD_PART | '.')* ([ \t]* BASED)? | BASED ;
STRING        : '"' ('\\' . | ~["\\\n])* '"' ;

HARMLESS      : '`' ('timescale' | 'default_' ('nettype' | 'decay_time' | 'trireg_strength') | 'line' | 'begin_keywords'
                    | 'uselib') [ \t] ~[\r\n]* -> skip ;
HARMLESS_WORD : '`' ('end'? 'celldefine' | 'resetall' | 'end_keywords' | ('en' | 'dis') 'able_portfaults'
                    | 'no'? ('suppress_faults' | 'accelerate' | 'expand_vectornets' | 'remove_' ('gate' | 'net') 'names')
                    | 'nounconnected_drive' | 'end'? 'protect' | 'delay_mode_' [a-z]+) -> skip ;
DEFINE        : '`define' [ \t] ('\\' '\r'? '\n' | '\\\r' | ~[\r\n])* ;
DIRECTIVE     : '`' WORD_PART* ;
ATTRIBUTE     : '(*' (STRING | ~[)"*]) (STRING | ~["*] | '*'+ ~[)"*])* '*'+ ')' | '(**)' ;
// A long chain stands in a block comment on one line, since some tools cannot read a long line comment.
LINE_COMMENT  : '//' ~[\r\n]* | '/* #@ chain ' (~[\r\n*] | '*'+ ~[\r\n*/])* '*'+ '/' ;
COMMENT       : '/*' .*? '*/' -> skip ;
UNCLOSED      : '/*' | '(*' ;
// The white space of Characters.isBlank.
SPACE         : [\u0009-\u000D\u001A \u00A0\u2000-\u200B\u202F\u3000\uFEFF]+ -> skip ;
OTHER         : . ;

fragment BASED     : '\'' [sS]? [a-zA-Z]? [ \t]* (WORD_PART | '?')* ;
fragment WORD_PART : [a-zA-Z0-9_$] | FOREIGN ;
fragment FOREIGN   : ~[\u0000-\u00A0\u2000-\u200B\u202F\u3000\uFEFF] ;
