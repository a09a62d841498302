//! Any bytes are read as a class without a panic, and nothing is broken unless damage is reported.

#![no_main]

use std::io;
use std::sync::Arc;

use cofj_classfile::{ClassPath, ClassRoot, Roots};
use cofj_java_facts::{ClassId, Flags, Listing, Name};

/// The classes of `Seed.java`. A file is read whole only under the name that it holds.
const CLASSES: [&str; 5] = ["Seed", "Seed$Inner", "Seed$Pair", "Seed$Kind", "Seed$Tag"];

struct Same(Vec<u8>);

impl ClassRoot for Same {
    fn packages(&self, _: &str) -> io::Result<Vec<String>> {
        Ok(vec!["p".into()])
    }

    fn classes(&self, _: &str, package: &str) -> io::Result<Vec<String>> {
        Ok(CLASSES.into_iter().filter(|_| package == "p").map(String::from).collect())
    }

    fn read(&self, _: &str, _: &str, _: &str) -> io::Result<Vec<u8>> {
        Ok(self.0.clone())
    }

    fn location(&self) -> String {
        "input".into()
    }
}

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let _ = cofj_classfile::module_name(file);
    let class_path = vec![Arc::new(Same(file.into())) as _];
    let path = ClassPath::new(Roots { class_path, ..Roots::default() });
    for name in CLASSES {
        let Some(class) = path.class(ClassId::new(Name::new("p"), Name::new(name))) else {
            continue;
        };
        let mut flags = class.header().flags();
        for &field in class.names(Listing::Fields) {
            flags |= class.field(field).unwrap().flags;
        }
        for &method in class.names(Listing::Methods).iter().chain(&[Name::INIT]) {
            flags |= class.methods(method).iter().map(|it| it.flags).collect::<Flags>();
        }
        for &member in class.names(Listing::Classes) {
            assert!(class.member_class(member).is_some());
        }
        let file = format!("input(p/{name}.class)");
        assert!(!flags.contains(Flags::BROKEN) || path.damage().iter().any(|it| it.file == file));
    }
});
