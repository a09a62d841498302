//! The round trip of an edit through `cofj lsp`: from writing `didChange` to having read that
//! version's diagnostics.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::ensure;
use cofj_testkit::SourceFile;
use cofj_testkit::lsp_client::{Client, uri};
use serde_json::json;

use super::median;
use crate::generate;

/// Each edit adds a method to `Nat`. Every other one has an error, so no answer can be stale.
pub(super) fn round_trip(cofj: &Path, files: &[SourceFile]) -> anyhow::Result<Duration> {
    let folder = tempfile::tempdir()?;
    let nat = uri(&generate::write(folder.path(), files, "fj")?[0]);
    let mut client = Client::start(cofj, json!({ "rootUri": uri(folder.path()) }));
    client.open(&nat, &files[0].1);
    let mut samples = Vec::new();
    for version in 1..=1001 {
        let errors = version as usize % 2;
        let method = format!(
            "{{ Nat added{version}() {{ return this.{}(this); }}",
            ["plus", "pluss"][errors]
        );
        let change = json!({ "text": files[0].1.replacen('{', &method, 1) });
        let start = Instant::now();
        let diagnostics = client.change(&nat, version, change);
        samples.push(start.elapsed());
        ensure!(
            diagnostics.len() == errors && client.shown.len() == errors,
            "version {version} has the wrong diagnostics"
        );
    }
    Ok(median(samples))
}
