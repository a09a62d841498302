//! Pushes the diagnostics that have changed.

use std::collections::BTreeMap;
use std::mem::{replace, take};
use std::sync::Arc;

use cofj_base::{Db, Severity};
use gen_lsp_types::{
    Code, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Message,
    PublishDiagnosticsParams, Uri,
};
use lsp_server::Notification;
use rustc_hash::FxHashMap;

use crate::transport::send;
use crate::workspace::Workspace;

/// What the client shows now.
#[derive(Default)]
pub(crate) struct Published {
    /// For each file that has anything.
    shown: BTreeMap<Uri, Vec<Diagnostic>>,
    /// The lists that need no second look while they last, by their address, which holding them keeps
    /// from being used again.
    lasting: FxHashMap<*const (), (Arc<[cofj_base::Diagnostic]>, Uri)>,
    /// The other files among those shown.
    passing: Vec<Uri>,
    /// The [`Workspace::respellings`] that the URIs follow.
    respellings: usize,
}

impl Published {
    /// Sends the diagnostics of each file for which they changed, and last those of `edited`
    /// whether they changed or not.
    pub(crate) fn update(&mut self, workspace: &Workspace, edited: Option<&Uri>) {
        let is_respelled =
            replace(&mut self.respellings, workspace.respellings) != workspace.respellings;
        let (mut before, mut to_send) = (take(&mut self.lasting), take(&mut self.passing));
        self.lasting.reserve(before.len());
        let mut converted = BTreeMap::new();
        for project in &workspace.projects {
            let db = project.db();
            for list in project.programs().into_iter().flat_map(|it| it.diagnostics_by_file(db)) {
                let address = list.all.as_ptr().cast();
                if !is_respelled && let Some(known) = before.remove(&address) {
                    self.lasting.insert(address, known);
                    continue;
                }
                let Some(uri) = workspace.uri(db, list.all[0].span.file) else { continue };
                match list.shared {
                    Some(shared) => _ = self.lasting.insert(address, (shared.clone(), uri.clone())),
                    None => self.passing.push(uri.clone()),
                }
                converted.insert(
                    uri,
                    Vec::from_iter(list.all.iter().map(|it| convert(workspace, db, it))),
                );
            }
        }

        to_send.extend(before.into_values().map(|it| it.1));
        to_send.retain(|uri| !converted.contains_key(uri) && self.shown.remove(uri).is_some());
        to_send.sort();
        converted.retain(|uri, diagnostics| self.shown.get(uri) != Some(diagnostics));
        to_send.extend(converted.keys().cloned());
        self.shown.extend(converted);
        for uri in to_send.iter().filter(|&uri| Some(uri) != edited).chain(edited) {
            let version = workspace.document(uri).map(|document| document.version);
            let diagnostics = self.shown.get(uri).cloned().unwrap_or_default();
            let params = PublishDiagnosticsParams { uri: uri.clone(), version, diagnostics };
            send(Notification::new("textDocument/publishDiagnostics".to_owned(), params));
        }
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
