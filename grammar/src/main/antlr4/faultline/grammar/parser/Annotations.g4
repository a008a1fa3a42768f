// What follows "#@" on an annotation line, and the faults and vectors that arguments and fault lists share with it.
grammar Annotations;

options { caseInsensitive = true; }

annotationLine : annotation EOF ;
faultArgument  : faults EOF ;
vectorArgument : vector EOF ;
portsLine      : PORTS portOrder EOF ;
faultListLine  : (siteWithBothValues | faults) EOF ;

annotation
    : FAULT name EQUALS fault                                                    # faultName
    | TEST name EQUALS applied=bits (ARROW response=bits)?
          (DETECTS detected=faults)? (DISTINGUISHES distinguished=faults)?       # test
    | REDUNDANT faults                                                           # redundant
    | UNTESTABLE faults                                                          # untestable
    | EQUIVALENT faults                                                          # equivalent
    | PORTS portOrder                                                            # ports
    | PATTERNS QUOTED                                                            # patterns
    | REQUIRE COVERAGE percent=WORD sign=WORD?                                   # requireCoverage
    | REQUIRE COVERAGE percent=WORD sign=WORD? OF QUOTED (OPEN setting (COMMA setting)* CLOSE)? # requireSequence
    | REQUIRE times=WORD DETECTIONS (OF faults)?                                 # requireDetections
    | CONSTRAIN name EQUALS value=WORD                                           # constrain
    | MASK port (COMMA port)*                                                    # mask
    | UNKNOWN name (COMMA name)*                                                 # unknown
    | MODEL WORD (COMMA WORD)*                                                   # model
    | LAUNCH WORD                                                                # launch
    | PINS WORD                                                                  # pins
    | OBSERVE name EQUALS vector ARROW bits                                      # observe
    | OBSERVE name FROM log=QUOTED (AGAINST against=QUOTED (THROUGH last=WORD)?)? # observeLog
    | DIAGNOSIS name EQUALS fault (BAR fault)*                                   # diagnosis
    | CHAIN label=name EQUALS cells+=name (COMMA cells+=name)+                   # chain
    | LIBERTY QUOTED                                                             # liberty
    | TOP name                                                                   # top
    | NETLIST QUOTED                                                             # netlistFile
    | NAME name EQUALS QUOTED                                                    # originalName
    | DIALECT WORD                                                               # dialect
    ;

setting : key=WORD EQUALS name ;

faults  : fault (COMMA fault)* ;
fault   : member | OPEN_SET member (COMMA member)* CLOSE_SET ;
member  : stuckAt | bridge | reference=bareName ;
bridge  : kind=WORD OPEN a=name COMMA b=name CLOSE ;
// The lexer cannot tell "u1/n3/0" from a name, so a site's last name may arrive joined to its value.
stuckAt : (source=name ARROW)? joined=WORD_AND_VALUE | site VALUE ;
site    : signal=name (ARROW sink=name (OPEN pin=name CLOSE)?)? ;
siteWithBothValues : stuckAt VALUE ;

vector     : bits | reference=keyword ;
bits       : WORD | first=named (tilde=WORD second=named)? ;
named      : OPEN (assignment (COMMA assignment)*)? CLOSE ;
assignment : port EQUALS value=WORD ;
port       : outer=name (OPEN inner=name CLOSE)? ;
portOrder  : (applied+=port (COMMA applied+=port)*)? ARROW (observed+=port (COMMA observed+=port)*)? ;

name     : bareName | QUOTED | WORD_AND_VALUE | VALUE ;
bareName : WORD | keyword ;
keyword
    : LIBERTY | TOP | NETLIST
    | FAULT | TEST | REDUNDANT | UNTESTABLE | EQUIVALENT | PORTS | PATTERNS | REQUIRE | CONSTRAIN | MASK | OBSERVE
    | DIAGNOSIS | CHAIN | NAME | DIALECT | DETECTS | DISTINGUISHES | COVERAGE | DETECTIONS | OF | FROM | AGAINST
    | THROUGH | UNKNOWN | MODEL | LAUNCH | PINS
    ;

FAULT         : 'fault' ;
TEST          : 'test' ;
REDUNDANT     : 'redundant' ;
UNTESTABLE    : 'untestable' ;
EQUIVALENT    : 'equivalent' ;
PORTS         : 'ports' ;
PATTERNS      : 'patterns' ;
REQUIRE       : 'require' ;
CONSTRAIN     : 'constrain' ;
MASK          : 'mask' ;
OBSERVE       : 'observe' ;
DIAGNOSIS     : 'diagnosis' ;
CHAIN         : 'chain' ;
LIBERTY       : 'liberty' ;
TOP           : 'top' ;
NETLIST       : 'netlist' ;
NAME          : 'name' ;
DIALECT       : 'dialect' ;
DETECTS       : 'detects' ;
DISTINGUISHES : 'distinguishes' ;
COVERAGE      : 'coverage' ;
DETECTIONS    : 'detection' 's'? ;
OF            : 'of' ;
FROM          : 'from' ;
AGAINST       : 'against' ;
THROUGH       : 'through' ;
UNKNOWN       : 'unknown' ;
MODEL         : 'model' ;
LAUNCH        : 'launch' ;
PINS          : 'pins' ;

OPEN      : '(' ;
CLOSE     : ')' ;
OPEN_SET  : '{' ;
CLOSE_SET : '}' ;
COMMA     : ',' ;
EQUALS    : '=' ;
BAR       : '|' ;
ARROW     : '->' ;

QUOTED         : '"' (~'"' | '""')* '"' ;
UNCLOSED_QUOTE : '"' (~'"' | '""')* ;
VALUE          : '/' ([01] | 'st' [rf]) ;
WORD_AND_VALUE : LETTER+ '/' ([01] | 'st' [rf]) ;
WORD           : LETTER+ ;
COMMENT        : '#' ~[\r\n]* -> skip ;
// The white space of Characters.isBlank.
SPACE          : [\u0009-\u000D\u001A \u00A0\u2000-\u200B\u202F\u3000\uFEFF]+ -> skip ;

fragment LETTER options { caseInsensitive = false; }
    : ~[\u0009-\u000D\u001A \u00A0\u2000-\u200B\u202F\u3000\uFEFF(),=#{}|"\-]
    | '-' { _input.LA(1) != '>' }?
    ;
