//! javac's parse and analyze in a JVM that stays up.

use std::path::Path;
use std::process::Command;
use std::time::Duration;

use anyhow::Context;
use cofj_testkit::test_data::project_root;

use crate::jvm::Jvm;

pub(crate) const INSTALL_JDK: &str = "apt-get install default-jdk-headless";

pub(crate) struct WarmJavac(Jvm);

pub(crate) struct Analysis {
    pub(crate) time: Duration,
    /// Each as `file:line:code`.
    pub(crate) errors: Vec<String>,
}

impl WarmJavac {
    /// On the `java` of the path.
    pub(crate) fn start() -> anyhow::Result<WarmJavac> {
        WarmJavac::start_on("java".as_ref())
    }

    pub(crate) fn start_on(java: &Path) -> anyhow::Result<WarmJavac> {
        let mut java = Command::new(java);
        java.arg(project_root().join("xtask/java/WarmJavac.java"));
        let advice = || format!("cannot run java; to install it: {INSTALL_JDK}");
        Ok(WarmJavac(Jvm::start(java).with_context(advice)?))
    }

    /// `list` has an argument on each line: the files, and any options. After `None`, which means
    /// that it took longer than `cap`, the JVM is of no more use.
    pub(crate) fn analyze(
        &mut self,
        list: &Path,
        cap: Duration,
    ) -> anyhow::Result<Option<Analysis>> {
        let Some(answer) = self.0.ask(&list.display().to_string(), cap)? else {
            return Ok(None);
        };
        let mut fields = answer.split('\t');
        let time = Duration::from_nanos(fields.next().unwrap_or_default().parse()?);
        Ok(Some(Analysis { time, errors: fields.map(str::to_owned).collect() }))
    }
}
