//! The flags of one of javac's tests, as flags of ours.

use clap::Parser;
use cofj_java_project::{JavaSettings, RELEASES};

/// Flags that change warnings, wording, class files or when javac stops, and no verdict. `-Werror`
/// is among them because warnings are not compared.
const IGNORED: &[&str] = &[
    "--debug",
    "--diags",
    "--should-stop",
    "-Werror",
    "-XDcompile.policy",
    "-XDcompilePolicy",
    "-XDdebug",
    "-XDdeduplicateLambdas",
    "-XDdev",
    "-XDfind",
    "-XDrawDiagnostics",
    "-XDshould-stop",
    "-XDstringConcat",
    "-XDverboseCompilePolicy",
    "-Xdiags",
    "-Xjcov",
    "-Xlint",
    "-deprecation",
    "-doe",
    "-g",
    "-nowarn",
    "-parameters",
    "-proc:none",
    "-verbose",
];

/// Likewise, with a value as the next word.
const IGNORED_WITH_VALUE: &[&str] = &["--target", "-Xmaxerrs", "-Xmaxwarns", "-target"];

#[derive(Parser)]
#[command(no_binary_name = true, args_override_self = true)]
struct Command {
    #[command(flatten)]
    flags: JavaSettings,
}

/// The error is the reason why the test cannot be run. `-source` is taken as `--release`.
pub(super) fn flags(options: &[String], feature_release: u8) -> Result<JavaSettings, String> {
    let (mut words, mut ours) = (options.iter().map(String::as_str), Vec::new());
    while let Some(word) = words.next() {
        let (flag, attached) = word.split_once('=').map_or((word, None), |it| (it.0, Some(it.1)));
        let mut value = || attached.or_else(|| words.next()).unwrap_or_default();
        match flag {
            "--release" | "--source" | "-source" => {
                let release = value().trim_start_matches("1.");
                // The JDK's own release needs no flag, and with one javac refuses `--add-exports`.
                if release != "${jdk.version}" && release != feature_release.to_string() {
                    ours.push(format!("--release={release}"));
                }
            }
            "--add-exports" | "--add-modules" => ours.push(format!("{flag}={}", value())),
            "--enable-preview" => ours.push(word.to_owned()),
            _ if IGNORED_WITH_VALUE.contains(&flag) => _ = value(),
            _ if IGNORED.iter().any(|it| word.starts_with(it)) => {}
            _ if word.starts_with("-proc") || word.starts_with("-A") => {
                return Err("it runs an annotation processor".to_owned());
            }
            _ => return Err("it has a flag or a layout that cofj lacks".to_owned()),
        }
    }
    let command = Command::try_parse_from(ours);
    let flags = command.ok().map(|it| it.flags);
    flags
        .filter(|it| it.release.is_none_or(|it| RELEASES.contains(&it)))
        .ok_or_else(|| "cofj refuses the value of a flag".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(options: &str) -> Result<JavaSettings, String> {
        flags(&Vec::from_iter(options.split(' ').map(str::to_owned)), 25)
    }

    #[test]
    fn an_older_source_is_a_release() {
        let flags = read("-Xlint:all -Xmaxerrs 5 -source 1.8 --diags=layout=%m").unwrap();
        assert_eq!(flags.release, Some(8));
        let flags = read("--enable-preview --source ${jdk.version}").unwrap();
        assert_eq!((flags.release, flags.enable_preview), (None, true));
    }

    #[test]
    fn a_flag_that_may_change_the_verdict_is_not_dropped() {
        assert!(read("-processor P").is_err());
        assert!(read("--patch-module java.base=.").is_err());
    }
}
