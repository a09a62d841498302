//! `--format sarif`: SARIF 2.1.0, for code-scanning services.

use cofj_base::{Code, Diagnostic, Span};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};

use super::{Location, Report};

pub(super) fn document(report: &Report<'_>) -> Value {
    let rules = Code::ALL.iter().map(|code| {
        json!({
            "id": code.name(),
            "shortDescription": { "text": code.summary() },
            "fullDescription": { "text": code.explanation().replace('\n', " ") },
            "defaultConfiguration": { "level": code.severity().name() },
        })
    });
    let driver = json!({ "name": "cofj", "version": env!("CARGO_PKG_VERSION"), "rules": rules.collect::<Value>() });
    let results: Value = report.diagnostics.iter().map(|it| result(report, it)).collect();
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{ "tool": { "driver": driver }, "columnKind": "unicodeCodePoints", "results": results }],
    })
}

fn result(report: &Report<'_>, it: &Diagnostic) -> Value {
    let mut result = json!({
        "ruleId": it.code.name(),
        "level": it.severity.name(),
        "message": message(&it.full_message()),
        "locations": [{ "physicalLocation": location(report, it.span) }],
    });
    if let Some(related) = &it.related {
        let location = location(report, related.span);
        result["relatedLocations"] =
            json!([{ "physicalLocation": location, "message": message(&related.message) }]);
    }
    result
}

/// Braces mark placeholders in SARIF, and are doubled to stand for themselves.
fn message(text: &str) -> Value {
    json!({ "text": text.replace('{', "{{").replace('}', "}}") })
}

fn location(report: &Report<'_>, span: Span) -> Value {
    const ESCAPED: &AsciiSet =
        &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');
    let Location { path, start, end } = report.locate(span);
    let scheme = if path.starts_with('/') { "file://" } else { "" };
    let path = path.replace(std::path::MAIN_SEPARATOR, "/");
    json!({
        "artifactLocation": { "uri": format!("{scheme}{}", utf8_percent_encode(&path, ESCAPED)) },
        "region": { "startLine": start.line, "startColumn": start.column, "endLine": end.line, "endColumn": end.column },
    })
}
