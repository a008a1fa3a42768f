package faultline.grammar.text;

/** The last two are only for the editor's marks. */
public enum Severity {
    ERROR,
    WARNING,
    INFORMATION,
    HINT
}
