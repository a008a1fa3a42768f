package faultline.grammar.text;

public enum Severity {
    ERROR,
    WARNING
}
