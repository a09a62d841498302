//! The programs in a folder of javac's tests.
//!
//! A test for jtreg has a comment with `@test`, and each `@compile` in it is a program. An entry of
//! `diags/examples` is one, with its flags in `// options:` lines. Any other file is one by itself.

use std::collections::{BTreeMap, HashSet};
use std::path::{Component, Path, PathBuf};

use crate::judge::{SourceFile, java_files};

pub(super) struct Case {
    pub(super) name: String,
    pub(super) files: Vec<SourceFile>,
    /// As they are written for javac.
    pub(super) options: Vec<String>,
    pub(super) is_meant_to_fail: bool,
}

/// One run of javac that a test asks for.
#[derive(Debug, Default, PartialEq, Eq)]
struct Step {
    /// Relative to the test's folder. Those of earlier steps come last, for a class path.
    files: Vec<String>,
    options: Vec<String>,
    is_meant_to_fail: bool,
}

pub(super) fn find(folder: &Path) -> anyhow::Result<Vec<Case>> {
    let (mut files, mut examples) = (BTreeMap::new(), BTreeMap::<_, Vec<_>>::new());
    for path in java_files(folder)? {
        let file = SourceFile::read(folder, path.clone())?;
        let is_example = |it: &&Path| it.parent().is_some_and(|it| it.ends_with("diags/examples"));
        match path.ancestors().find(is_example) {
            Some(entry) => examples.entry(entry.to_owned()).or_default().push(file),
            None => _ = files.insert(path, file),
        }
    }
    let mut cases = Vec::new();
    for (path, test) in &files {
        let own_name = path.file_name().unwrap_or_default().to_string_lossy();
        let steps = steps(&String::from_utf8_lossy(&test.bytes), &own_name);
        let is_numbered = steps.len() > 1;
        for (number, step) in (1..).zip(steps) {
            let name =
                if is_numbered { format!("{}#{number}", test.name) } else { test.name.clone() };
            // A step that names a file which is generated, or is not Java, keeps the others.
            let found = step.files.iter().filter_map(|name| files.get(&beside(path, name)));
            let Step { options, is_meant_to_fail, .. } = step;
            cases.push(Case { name, files: found.cloned().collect(), options, is_meant_to_fail });
        }
    }
    let mut seen = HashSet::new();
    cases.retain(|case| {
        let paths = Vec::from_iter(case.files.iter().map(|file| file.path.clone()));
        !paths.is_empty() && seen.insert((paths, case.options.clone()))
    });
    for file in cases.iter().flat_map(|case| &case.files) {
        files.remove(&file.path);
    }
    cases.extend(files.into_values().map(|file| Case {
        name: file.name.clone(),
        files: vec![file],
        options: Vec::new(),
        is_meant_to_fail: false,
    }));
    cases.extend(examples.into_iter().map(|(entry, files)| example(folder, &entry, files)));
    cases.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(cases)
}

/// The path that a test means by a name.
fn beside(test: &Path, name: &str) -> PathBuf {
    let mut path = test.with_file_name("");
    for part in Path::new(name).components() {
        match part {
            Component::ParentDir => _ = path.pop(),
            part => path.push(part),
        }
    }
    path
}

fn example(folder: &Path, entry: &Path, files: Vec<SourceFile>) -> Case {
    let text: String = files.iter().map(|file| String::from_utf8_lossy(&file.bytes)).collect();
    let lines = text.lines().filter_map(|line| line.trim().strip_prefix("// options:"));
    let mut options = Vec::from_iter(lines.flat_map(str::split_whitespace).map(str::to_owned));
    // A folder of one of these names stands for a flag.
    let special =
        ["processors", "classpath", "modulepath", "sourcepath", "patchmodule", "additional"];
    options.extend(special.iter().filter(|it| entry.join(it).is_dir()).map(|it| format!("-{it}")));
    let name = entry.strip_prefix(folder).unwrap_or(entry).display().to_string();
    Case { name, files, options, is_meant_to_fail: text.contains("// key: compiler.err.") }
}

fn steps(text: &str, own_name: &str) -> Vec<Step> {
    let comments = text.split("/*").skip(1).filter_map(|it| Some(it.split_once("*/")?.0));
    comments.flat_map(|comment| steps_of_comment(comment, own_name)).collect()
}

fn steps_of_comment(comment: &str, own_name: &str) -> Vec<Step> {
    let lines = comment.lines().map(|line| line.trim_start().trim_start_matches('*'));
    let words = Vec::from_iter(lines.flat_map(str::split_whitespace));
    if !words.contains(&"@test") {
        return Vec::new();
    }
    let (mut steps, mut compiled, mut shared) = (Vec::new(), Vec::<String>::new(), Vec::new());
    for tag in words.chunk_by(|_, next| !next.starts_with('@')) {
        let (action, arguments) = match tag {
            ["@run", action, arguments @ ..] => (*action, arguments),
            [tag, arguments @ ..] => (tag.trim_start_matches('@'), arguments),
            [] => continue,
        };
        match action.split('/').next().unwrap_or_default() {
            "enablePreview" => shared.push("--enable-preview".to_owned()),
            "modules" => {
                let packages = arguments.iter().filter(|it| it.contains('/'));
                let packages = packages.filter_map(|it| it.split(':').next());
                shared.extend(packages.map(|it| format!("--add-exports={it}=ALL-UNNAMED")));
            }
            "clean" => compiled.clear(),
            "build" => compiled.extend(arguments.iter().map(|it| it.replace('.', "/") + ".java")),
            "compile" => {
                let (files, options) =
                    arguments.iter().map(|it| it.to_string()).partition(|it| it.ends_with(".java"));
                let step = Step { files, options, is_meant_to_fail: action.contains("/fail") };
                let step = step.after(&compiled);
                if !step.is_meant_to_fail {
                    compiled.clone_from(&step.files);
                }
                steps.push(step);
            }
            _ => {}
        }
    }
    if steps.is_empty() {
        steps.push(Step { files: vec![own_name.to_owned()], ..Step::default() }.after(&compiled));
    }
    steps.iter_mut().for_each(|step| step.options.extend_from_slice(&shared));
    steps
}

impl Step {
    /// Adds the files that were compiled before, except for those that this step has a version of.
    fn after(mut self, compiled: &[String]) -> Step {
        for old in compiled {
            if !self.files.iter().any(|it| Path::new(it).file_name() == Path::new(old).file_name())
            {
                self.files.push(old.clone());
            }
        }
        self
    }
}

#[cfg(test)]
mod tests {
    use expect_test::{Expect, expect};

    use super::*;

    fn check(text: &str, expected: Expect) {
        let line = |Step { files, options, is_meant_to_fail }| {
            format!("{files:?} {options:?}{}\n", if is_meant_to_fail { " fails" } else { "" })
        };
        expected.assert_eq(&steps(text, "T.java").into_iter().map(line).collect::<String>());
    }

    #[test]
    fn a_step_sees_what_earlier_ones_have_compiled() {
        check(
            "/* A licence. */ /**
              * @test
              * @compile v1/A.java B.java
              * @compile/fail/ref=T.out --release 9
              *     T.java
              * @run compile v2/A.java
              * @clean *
              * @compile T.java
              */",
            expect![[r#"
                ["v1/A.java", "B.java"] []
                ["T.java", "v1/A.java", "B.java"] ["--release", "9"] fails
                ["v2/A.java", "B.java"] []
                ["T.java"] []
            "#]],
        );
    }

    #[test]
    fn a_test_that_only_runs_is_compiled_with_what_it_builds() {
        check(
            "/* @test @modules java.sql m/p.q:+open @build p.A @run main T */",
            expect![[r#"
                ["T.java", "p/A.java"] ["--add-exports=m/p.q=ALL-UNNAMED"]
            "#]],
        );
    }
}
