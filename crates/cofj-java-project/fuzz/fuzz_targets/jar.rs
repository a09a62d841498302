//! Any bytes are read as a jar without a panic, and an error names the jar.

#![no_main]

use std::io::Write;

use cofj_classfile::{ClassRoot, MAX_CLASS_SIZE};
use cofj_java_project::Jar;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(bytes).unwrap();
    match Jar::open(file.path(), 25) {
        Err(error) => assert!(error.to_string().contains(file.path().to_str().unwrap())),
        Ok(jar) => {
            for package in jar.packages("").unwrap() {
                let classes = jar.classes("", &package).unwrap();
                assert!(!classes.is_empty());
                let mut files = classes.iter().flat_map(|class| jar.read("", &package, class));
                assert!(files.all(|file| file.len() <= MAX_CLASS_SIZE));
            }
        }
    }
});
