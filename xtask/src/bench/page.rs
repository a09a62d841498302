//! Writes a task's results into docs/performance.md, between its two markers.

use std::fs;
use std::path::PathBuf;

use anyhow::Context;
use cofj_testkit::test_data::project_root;

fn path() -> PathBuf {
    project_root().join("docs/performance.md")
}

pub(super) fn write(task: &str, results: &str) -> anyhow::Result<()> {
    let page = replace(&fs::read_to_string(path())?, task, results);
    Ok(fs::write(path(), page.with_context(|| format!("the page has lost a marker of `{task}`"))?)?)
}

fn replace(page: &str, task: &str, results: &str) -> Option<String> {
    let [start, end] = ["from", "up to"]
        .map(|side| format!("<!-- `cargo xtask {task} --write-docs` writes {side} here. -->\n"));
    let (before, rest) = page.split_once(&start)?;
    let (_, after) = rest.split_once(&end)?;
    Some(format!("{before}{start}\n{results}\n{end}{after}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_task_replaces_only_its_own_results() {
        let mut page = fs::read_to_string(path()).unwrap();
        for (task, results) in
            [("bench", "<old>\n"), ("bench-java", "<java>\n"), ("bench", "<fj>\n")]
        {
            page = replace(&page, task, results).unwrap();
        }
        let counts = ["<old>", "<java>", "<fj>", "\n## FJ\n"].map(|it| page.matches(it).count());
        assert_eq!(counts, [0, 1, 1, 1]);
    }
}
