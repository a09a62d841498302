//! The class path. A root does not look into its class files, so these hold plain words.

use std::fs;

use cofj_classfile::{ClassRoot, MAX_CLASS_SIZE};
use cofj_java_project::{Jar, open};

use crate::fixture::{Fixture, id, load};

const MANIFEST: &str = "META-INF/MANIFEST.MF";

#[test]
fn wildcards_and_manifests_give_the_order() {
    let fixture = Fixture::new();
    let manifest =
        "Class-Path: ../my%20d\r\n ir/ gone.jar ../c.jar a.jar other:b.JAR\r\n\r\nClass-Path: x";
    fixture.jar("lib/a.jar", &[(MANIFEST, manifest)]);
    fixture.jar("lib/b.JAR", &[]);
    fixture.jar("lib/other.zip", &[]);
    fixture.jar("c.jar", &[]);
    fixture.write("my dir/A.class", "");
    fixture.write("parent.pom", "<project/>");
    let settings = fixture.class_path(&["gone", "lib/*", "gone/*", "parent.pom", "c.jar"]);
    let roots = open(&settings).unwrap().roots.class_path;
    let order: Vec<_> = roots.iter().map(|root| fixture.relative(root.location())).collect();
    assert_eq!(order, ["lib/a.jar", "lib/../my dir/", "lib/../c.jar", "lib/b.JAR"]);
}

#[test]
fn a_multi_release_jar_gives_the_newest_version_that_fits() {
    let fixture = Fixture::new();
    let files = [
        (MANIFEST, "Multi-Release: true\n"),
        ("META-INF/versions/17/p/A.class", "17"),
        ("META-INF/versions/9/p/A.class", "9"),
        ("p/A.class", "base"),
    ];
    let read = |files, release| {
        let jar = Jar::open(&fixture.jar("a.jar", files), release).unwrap();
        assert_eq!(jar.packages("").unwrap(), ["p"]);
        String::from_utf8(jar.read("", "p", "A").unwrap()).unwrap()
    };
    assert_eq!([8, 11, 17, 25].map(|release| read(&files, release)), ["base", "9", "17", "17"]);
    assert_eq!(read(&files[1..], 25), "base");
}

#[test]
fn a_jar_may_have_over_65535_files_or_a_script_before_it() {
    let fixture = Fixture::new();
    let names: Vec<_> = (0..66_000).map(|number| format!("C{number}.class")).collect();
    let files: Vec<_> = names.iter().map(|name| (name.as_str(), "x")).collect();
    let jar = Jar::open(&fixture.jar("big.jar", &files), 25).unwrap();
    assert_eq!(jar.classes("", "").unwrap().len(), names.len());
    assert_eq!(jar.read("", "", "C65999").unwrap(), b"x");

    let bytes = fs::read(fixture.jar("a.jar", &files[..1])).unwrap();
    let path = fixture.write("a.jar", [b"#!/bin/sh\n", &bytes[..]].concat());
    assert_eq!(Jar::open(&path, 25).unwrap().read("", "", "C0").unwrap(), b"x");
}

#[test]
fn a_damaged_jar_is_named_and_never_misread() {
    let fixture = Fixture::new();
    let bytes = fs::read(fixture.jar("a.jar", &[("p/A.class", "content")])).unwrap();
    for at in 0..bytes.len() {
        fixture.write("a.jar", &bytes[..at]);
        assert!(fixture.error(&fixture.class_path(&["a.jar"])).starts_with("cannot read a.jar: "));

        let mut changed = bytes.clone();
        changed[at] ^= 0x55;
        let jar = Jar::open(&fixture.write("a.jar", changed), 25);
        let read = jar.ok().and_then(|jar| jar.read("", "p", "A").ok());
        assert!(read.is_none_or(|read| read == b"content"));
    }
}

#[test]
fn a_file_that_is_too_large_or_has_changed_is_named() {
    let fixture = Fixture::new();
    let large = fs::File::create(fixture.write("out/p/Large.class", "")).unwrap();
    large.set_len(MAX_CLASS_SIZE as u64 + 1).unwrap();
    fixture.write("out/p/Folder.class/x", "");
    let mut bytes = fs::read(fixture.jar("bomb.jar", &[("p/Bomb.class", "")])).unwrap();
    let record = bytes.windows(4).position(|it| it == b"PK\x01\x02").unwrap();
    bytes[record + 27] = 0x7F;
    fixture.write("bomb.jar", bytes);
    fixture.jar("a.jar", &[("p/A.class", "before")]);

    let path = load(&fixture.class_path(&["a.jar", "bomb.jar", "out"]));
    fixture.jar("a.jar", &[("p/A.class", "after!")]);
    for class in ["p/A", "p/Bomb", "p/Folder", "p/Large"] {
        assert!(path.class(id(class)).unwrap().parents().has_unknown);
    }
    assert_eq!(
        path.damage().iter().map(|damage| fixture.relative(damage)).collect::<Vec<_>>(),
        [
            "cannot read a.jar(p/A.class): it is damaged, or its archive has changed since it was opened",
            "cannot read bomb.jar(p/Bomb.class): it is larger than 32 MB",
            "cannot read out(p/Folder.class): it is not a regular file",
            "cannot read out(p/Large.class): it is larger than 32 MB",
        ]
    );
}
