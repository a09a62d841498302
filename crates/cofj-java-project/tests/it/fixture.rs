//! A temporary folder, with class files that javac compiles and jars that the test writes.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::Command;

use cofj_classfile::ClassPath;
use cofj_java_facts::{ClassId, Name};
use cofj_java_project::{JavaSettings, Jdk, open};
use rawzip::ZipArchiveWriter;

pub(crate) struct Fixture(tempfile::TempDir);

impl Fixture {
    pub(crate) fn new() -> Fixture {
        Fixture(tempfile::tempdir().unwrap())
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    }

    /// Compiles files that each start with a line `//- path` into the folder `out`.
    pub(crate) fn compile(&self, jdk: &Jdk, files: &str) {
        let files = files.split("//- ").skip(1).map(|file| file.split_once('\n').unwrap());
        let files: Vec<_> = files.map(|(name, text)| self.write(name, text)).collect();
        self.run(
            Command::new(jdk.tool("javac")).args(["-encoding", "UTF-8", "-d", "out"]).args(files),
        );
    }

    pub(crate) fn run(&self, command: &mut Command) {
        let output = command.current_dir(self.0.path()).output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }

    /// A jar whose files are not compressed.
    pub(crate) fn jar(&self, name: &str, files: &[(&str, &str)]) -> PathBuf {
        let mut jar = ZipArchiveWriter::new(Vec::new());
        for (name, content) in files {
            let (mut entry, config) = jar.new_file(*name).start().unwrap();
            let mut writer = config.wrap(&mut entry);
            writer.write_all(content.as_bytes()).unwrap();
            let (_, descriptor) = writer.finish().unwrap();
            entry.finish(descriptor).unwrap();
        }
        self.write(name, jar.finish().unwrap())
    }

    /// Settings with no JDK.
    pub(crate) fn class_path(&self, names: &[&str]) -> JavaSettings {
        let class_path = Some(names.iter().map(|name| self.path(name)).collect());
        JavaSettings { class_path, no_jdk: true, ..JavaSettings::default() }
    }

    /// A text with paths as if the folder were the current one.
    pub(crate) fn relative(&self, text: impl ToString) -> String {
        let folder = format!("{}{}", self.0.path().display(), std::path::MAIN_SEPARATOR);
        text.to_string().replace(&folder, "").replace('\\', "/")
    }

    pub(crate) fn error(&self, settings: &JavaSettings) -> String {
        self.relative(open(settings).err().expect("an error"))
    }
}

pub(crate) fn load(settings: &JavaSettings) -> ClassPath {
    ClassPath::new(open(settings).unwrap().roots)
}

pub(crate) fn id(name: &str) -> ClassId {
    ClassId::from_internal_name(name)
}

pub(crate) fn name(text: &str) -> Name {
    Name::new(text)
}
