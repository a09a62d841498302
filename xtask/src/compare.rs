//! `cargo xtask compare`: the type of each expression, and the declaration that each name, call,
//! method reference and `new` resolves to, beside javac's.

use std::collections::HashMap;
use std::fmt;
use std::ops::Range;
use std::path::PathBuf;

use anyhow::ensure;
use cofj_java_project::JavaSettings;
use indicatif::ProgressIterator;

use crate::findings::{Findings, excerpt, line_of, share};
use crate::judge::{self, Entry, Judge, Subject};
use crate::ours::{self, Checker, OurEntry};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The source folders of code that javac accepts
    #[arg(required = true)]
    folders: Vec<PathBuf>,
    #[command(flatten)]
    judge: judge::Args,
    #[command(flatten)]
    flags: JavaSettings,
}

pub(crate) fn run(args: &Args) -> anyhow::Result<()> {
    let judge = Judge::new(&args.judge, &args.flags)?;
    let subject = Subject::read(&args.folders, judge.complete(args.flags.clone()))?;
    let listing = judge.expressions(&subject)?;
    let files = listing.files()?;
    ensure!(files.len() == subject.files.len(), "javac's listing has other files");
    if args.judge.javac_only {
        println!("javac has listed {} expressions", files.iter().map(Vec::len).sum::<usize>());
        return Ok(());
    }
    let (sources, checker) = (ours::sources(&subject), Checker::load(&subject)?);
    let mut comparison = Comparison::new(args.judge.examples);
    for (index, file) in subject.files.iter().enumerate().progress() {
        if args.judge.selects(&file.name) {
            let ours = checker.expressions(index).unwrap_or_else(|reason| {
                comparison.skipped.add("(cofj fails)", || format!("{}\n  {reason}", file.name));
                Vec::new()
            });
            comparison.add(&file.name, sources[index].text(), &files[index], &ours);
        }
    }
    print!("{comparison}");
    Ok(())
}

/// How many of javac's answers there are, and how many of them are ours too.
#[derive(Default)]
struct Agreement {
    agreed: usize,
    all: usize,
}

struct Comparison {
    types: Agreement,
    declarations: Agreement,
    skipped: Findings,
    wrong_types: Findings,
    wrong_declarations: Findings,
}

impl Comparison {
    fn new(examples: usize) -> Comparison {
        Comparison {
            types: Agreement::default(),
            declarations: Agreement::default(),
            skipped: Findings::new("Skipped expressions", examples),
            wrong_types: Findings::new("Other types", examples),
            wrong_declarations: Findings::new("Other declarations", examples),
        }
    }

    /// What we say where javac says nothing, as of parentheses, is not looked at.
    fn add(&mut self, name: &str, text: &str, javac: &[Entry<'_>], ours: &[OurEntry]) {
        let ours: HashMap<&Range<usize>, _> = ours.iter().map(|it| (&it.range, it)).collect();
        // Inner expressions come first, since a difference in one spreads to those around it.
        for entry in javac.iter().rev() {
            let place = || {
                let source = excerpt(text.get(entry.range.clone()).unwrap_or_default());
                format!("{name}:{}: {source}", line_of(text, entry.range.start))
            };
            self.types.all += usize::from(entry.ty.is_some());
            self.declarations.all += usize::from(entry.declaration.is_some());
            let Some(our) = ours.get(&entry.range) else {
                self.skipped.add(entry.form, place);
                continue;
            };
            let answers = [
                (entry.ty, &our.ty, &mut self.types, &mut self.wrong_types),
                (
                    entry.declaration,
                    &our.declaration,
                    &mut self.declarations,
                    &mut self.wrong_declarations,
                ),
            ];
            for (javac, ours, agreement, findings) in answers {
                let Some(javac) = javac else { continue };
                let Some(how) = difference(javac, ours.as_deref()) else {
                    agreement.agreed += 1;
                    continue;
                };
                let ours = ours.as_deref().unwrap_or("(none)");
                let example = || format!("{}\n  javac {javac}\n  cofj  {ours}", place());
                findings.add(&format!("{}: {how}", entry.form), example);
            }
        }
    }
}

/// How two types or two declarations differ, if they do.
fn difference(javac: &str, ours: Option<&str>) -> Option<&'static str> {
    let Some(ours) = ours else { return Some("we have none") };
    if javac == ours || without_object_bounds(javac) == without_object_bounds(ours) {
        return None;
    }
    let both = |part: fn(&str) -> Option<&str>| part(javac).is_some() && part(javac) == part(ours);
    Some(if javac.contains('#') || ours.contains('#') {
        if both(|it| Some(it.split_once('#')?.1)) {
            "in another class"
        } else if both(|it| Some(it.split_once('(')?.0)) {
            "another overload"
        } else {
            "another member"
        }
    } else if javac.replace("capture of ", "") == ours.replace("capture of ", "") {
        "captured or not"
    } else if javac.contains('&') || ours.contains('&') {
        "with an intersection"
    } else if javac.contains("capture") || ours.contains("capture") {
        "with a capture"
    } else if both(|it| it.split('<').next()) {
        "other type arguments"
    } else {
        "another one"
    })
}

/// `?` and `? extends Object` are the same (JLS 4.5.1), and javac keeps whichever it met.
fn without_object_bounds(ty: &str) -> String {
    let ends = [",", ">", "\n"];
    let shorten = |ty: String, end| {
        ty.replace(&format!("? extends java.lang.Object{end}"), &format!("?{end}"))
    };
    ends.into_iter().fold(format!("{ty}\n"), shorten)
}

impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.skipped, self.wrong_types, self.wrong_declarations)?;
        let Comparison { types, declarations, .. } = self;
        writeln!(f, "declarations that agree: {}", share(declarations.agreed, declarations.all))?;
        writeln!(f, "types that agree: {}", share(types.agreed, types.all))
    }
}

#[cfg(test)]
mod tests {
    use expect_test::expect;

    use super::*;

    #[test]
    fn differences_are_listed_by_kind_and_a_skipped_expression_is_one() {
        let entries = [
            (
                0..7,
                "call",
                "L<?>",
                Some("A#f(int,int)"),
                Some(("L<? extends java.lang.Object>", "A#f(long,int)")),
            ),
            (2..3, "name", "L<capture of ?>", Some("A#x"), Some(("L<?>", "A#x"))),
            (5..6, "literal", "int", None, None),
        ];
        let javac = entries.clone().map(|(range, form, ty, declaration, _)| Entry {
            range,
            form,
            ty: Some(ty),
            declaration,
        });
        let ours = entries.into_iter().filter_map(|(range, .., ours)| {
            let (ty, declaration) = ours?;
            Some(OurEntry { range, ty: Some(ty.into()), declaration: Some(declaration.into()) })
        });
        let mut comparison = Comparison::new(1);
        comparison.add("A.java", "f(x,\n1)", &javac, &Vec::from_iter(ours));
        expect![[r#"
            Skipped expressions: 1
                   1  literal
                        A.java:2: 1

            Other types: 1
                   1  name: captured or not
                        A.java:1: x
                          javac L<capture of ?>
                          cofj  L<?>

            Other declarations: 1
                   1  call: another overload
                        A.java:1: f(x, 1)
                          javac A#f(int,int)
                          cofj  A#f(long,int)

            declarations that agree: 1 of 2 (50.000%)
            types that agree: 1 of 3 (33.333%)
        "#]]
        .assert_eq(&comparison.to_string());
    }
}
