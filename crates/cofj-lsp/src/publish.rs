//! Pushes the diagnostics that have changed.

use std::collections::BTreeMap;

use cofj_base::{Db, Severity};
use gen_lsp_types::{
    Code, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Message,
    PublishDiagnosticsParams, Uri,
};
use lsp_server::Notification;

use crate::transport::send;
use crate::workspace::Workspace;

/// What the client shows now, for each file that has anything.
#[derive(Default)]
pub(crate) struct Published(BTreeMap<Uri, Vec<Diagnostic>>);

impl Published {
    /// Sends the diagnostics of each file for which they changed, and last those of `edited`
    /// whether they changed or not.
    pub(crate) fn update(&mut self, workspace: &Workspace, edited: Option<&Uri>) {
        let mut current = BTreeMap::new();
        for project in &workspace.projects {
            let all: Vec<_> = project.diagnostics().collect();
            for of_file in all.chunk_by(|a, b| a.span.file == b.span.file) {
                let converted = of_file
                    .iter()
                    .map(|it| convert(workspace, project.db(), it))
                    .collect::<Vec<_>>();
                current.extend(
                    workspace.uri(project.db(), of_file[0].span.file).map(|uri| (uri, converted)),
                );
            }
        }
        let cleared = self.0.keys().filter(|uri| !current.contains_key(*uri));
        let changed =
            current.iter().filter(|(uri, diagnostics)| self.0.get(*uri) != Some(diagnostics));
        let others = cleared.chain(changed.map(|(uri, _)| uri)).filter(|uri| Some(*uri) != edited);
        for uri in others.chain(edited) {
            let version = workspace.document(uri).map(|document| document.version);
            let diagnostics = current.get(uri).cloned().unwrap_or_default();
            let params = PublishDiagnosticsParams { uri: uri.clone(), version, diagnostics };
            send(Notification::new("textDocument/publishDiagnostics".to_owned(), params));
        }
        self.0 = current;
    }
}

pub(crate) fn convert(
    workspace: &Workspace,
    db: &dyn Db,
    it: &cofj_base::Diagnostic,
) -> Diagnostic {
    let related = it.related.as_ref().and_then(|related| {
        let location = workspace.location(db, related.span)?;
        Some(vec![DiagnosticRelatedInformation { location, message: related.message.clone() }])
    });
    Diagnostic {
        range: workspace.encoding.range(db, it.span),
        severity: Some(match it.severity {
            Severity::Error => DiagnosticSeverity::Error,
            Severity::Warning => DiagnosticSeverity::Warning,
            Severity::Note => DiagnosticSeverity::Information,
        }),
        code: Some(Code::String(it.code.to_string())),
        source: Some("cofj".to_owned()),
        message: Message::String(it.full_message()),
        related_information: related,
        ..Diagnostic::default()
    }
}
