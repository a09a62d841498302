//! The JDK's own classes, and those of earlier releases.

use std::fs::File;
use std::io::Read;

use cofj_classfile::{ClassPath, is_in_java_lang};
use cofj_java_facts::{ClassId, Flags, Name};
use cofj_java_project::{JavaSettings, Jdk, jdk_for_test};

use crate::fixture::{Fixture, id, load, name};
use crate::print;

fn settings(jdk: &Jdk, release: Option<u8>) -> JavaSettings {
    JavaSettings { jdk: Some(jdk.home.clone()), release, ..JavaSettings::default() }
}

#[test]
fn every_class_of_the_main_packages_reads_whole() {
    let Some(jdk) = jdk_for_test() else { return };
    for release in [None, Some(8), Some(11)] {
        let path = load(&settings(&jdk, release));
        let mut lines = 0;
        for package in [Name::JAVA_LANG, Name::JAVA_UTIL, name("java.util.stream")] {
            for class in path.class_names(package) {
                let text = print::nest(&path, path.top_level(package, class).unwrap());
                assert!(!text.contains("Unknown(") && !text.contains("broken "), "{text}");
                lines += text.lines().count();
            }
        }
        assert!(lines > 4000, "{lines}");
        assert_eq!(path.damage(), []);
    }
}

#[test]
fn a_release_has_its_own_api() {
    let Some(jdk) = jdk_for_test() else { return };
    let [eight, eleven, own] = [Some(8), Some(11), None].map(|it| load(&settings(&jdk, it)));
    let has = |path: &ClassPath, method| {
        !path.class(ClassId::STRING).unwrap().methods(name(method)).is_empty()
    };
    assert_eq!([&eight, &eleven, &own].map(|it| has(it, "isBlank")), [false, true, true]);
    assert_eq!([&eight, &eleven, &own].map(|it| has(it, "formatted")), [false, false, true]);
    assert!(eight.modules().is_empty() && eight.is_outside_modules(Name::JAVA_UTIL));
    for path in [&eight, &eleven, &own] {
        assert_eq!(path.importable(name("List")), [id("java/util/List"), id("java/awt/List")]);
    }
    for path in [&eleven, &own] {
        assert_eq!(path.modules_of(Name::JAVA_UTIL), [Name::JAVA_BASE]);
        assert!(path.is_jdk_module(name("java.se")));
        assert!(!path.module(Name::JAVA_BASE).unwrap().is_opt_in);
    }
    let mut incubating = own.modules().iter().filter(|it| it.name.as_str().contains("incubator"));
    assert!(incubating.all(|module| module.is_opt_in));
}

#[test]
fn preview_apis_are_marked() {
    let Some(jdk) = jdk_for_test() else { return };
    let path = load(&settings(&jdk, Some(17)));
    let is_preview =
        |class| path.class(id(class)).unwrap().outline().flags.contains(Flags::PREVIEW);
    assert!(is_preview("java/lang/runtime/SwitchBootstraps"));
    assert!(!is_preview("com/sun/source/tree/GuardedPatternTree"), "it is reflective");
}

#[test]
fn what_stands_in_for_the_jdk_agrees_with_it() {
    let Some(jdk) = jdk_for_test() else { return };
    let path = load(&settings(&jdk, Some(11)));
    let lines = |path| {
        let text = print::class(path, ClassId::OBJECT).replace("native ", "");
        text.lines().map(String::from).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(lines(&ClassPath::default()), lines(&path));
    let mut names = path.class_names(Name::JAVA_LANG);
    names.retain(|&it| !is_in_java_lang(it) && !path.importable(it).is_empty());
    assert_eq!(names, [name("Compiler")], "it was removed in Java 21");
}

#[test]
fn only_an_exported_package_hides_the_class_path() {
    let Some(jdk) = jdk_for_test() else { return };
    let fixture = Fixture::new();
    fixture.jar("a.jar", &[("org/w3c/dom/Extra.class", ""), ("sun/nio/ch/Extra.class", "")]);
    let class_path = Some(vec![fixture.path("a.jar")]);
    let path = load(&JavaSettings { class_path, ..settings(&jdk, None) });
    assert_eq!(path.top_level(name("org.w3c.dom"), name("Extra")), None);
    assert!(path.top_level(name("sun.nio.ch"), name("Extra")).is_some());
    assert!(path.is_outside_modules(name("sun.nio.ch")));
}

#[test]
fn a_folder_that_is_no_whole_jdk_is_named() {
    let fixture = Fixture::new();
    let jdk = Jdk { home: fixture.path("jdk"), version: 17 };
    let error = |release| fixture.error(&settings(&jdk, release));
    assert!(error(None).starts_with("cannot read jdk: it is not a JDK"));
    fixture.write("jdk/release", "JAVA_VERSION=\"17.0.1\"\n");
    fixture.write("jdk/lib/modules", [0xDA, 0xDA, 0xFE, 0xCA, 0, 0, 1, 0].repeat(9));
    assert_eq!(Jdk::at(&jdk.home).as_ref(), Some(&jdk));
    assert_eq!(error(None), "cannot read jdk/lib/modules: it is larger than 32 MB");
    assert_eq!(error(Some(7)), "release 7 is not supported: use 8 to 25");
    for release in [11, 21] {
        let message = format!("the JDK 17 in jdk has no API of release {release}; name another");
        assert!(error(Some(release)).starts_with(&message));
    }

    fixture.jar("old/jre/lib/rt.jar", &[("java/lang/String.class", "")]);
    let old = Jdk::at(&fixture.path("old")).unwrap();
    assert_eq!(old.version, 8);
    assert_eq!(load(&settings(&old, None)).class_names(Name::JAVA_LANG), [name("String")]);
}

#[test]
fn an_image_that_is_cut_short_is_named() {
    let Some(jdk) = jdk_for_test() else { return };
    let fixture = Fixture::new();
    let copy = Jdk { home: fixture.path("jdk"), version: 17 };
    let mut start = vec![0; 2 << 20];
    File::open(jdk.home.join("lib/modules")).unwrap().read_exact(&mut start).unwrap();
    fixture.write("jdk/release", "JAVA_VERSION=\"17\"");
    for length in [0, 27, 100_000] {
        fixture.write("jdk/lib/modules", &start[..length]);
        let error = fixture.error(&settings(&copy, None));
        assert_eq!(error, "cannot read jdk/lib/modules: the JDK's image is damaged");
    }
    fixture.write("jdk/lib/modules", start);
    let path = load(&settings(&copy, None));
    assert!(path.class(ClassId::STRING).unwrap().parents().has_unknown);
    let string = "jdk/lib/modules(java.base/java/lang/String.class)";
    assert!(path.damage().iter().any(|damage| fixture.relative(&damage.file) == string));
}
