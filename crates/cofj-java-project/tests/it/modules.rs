//! The module path.

use cofj_java_facts::{Export, Module, Name, Requires};
use cofj_java_project::{JavaSettings, jdk_for_test};

use crate::fixture::{Fixture, id, load, name};

fn settings(fixture: &Fixture, folder: &str) -> JavaSettings {
    JavaSettings { module_path: vec![fixture.path(folder)], ..fixture.class_path(&[]) }
}

#[test]
fn a_descriptor_is_read() {
    let Some(jdk) = jdk_for_test() else { return };
    let fixture = Fixture::new();
    fixture.compile(
        &jdk,
        "//- module-info.java
        module a.b { requires static transitive java.sql; exports p.q to java.sql; opens r; }
        //- A.java
        package p.q; public class A {}
        //- B.java
        package r; public class B {}",
    );
    let path = load(&settings(&fixture, "out"));
    let requires = |module, is| Requires { module, is_transitive: is, is_static: is };
    let module = Module {
        name: name("a.b"),
        requires: vec![requires(Name::JAVA_BASE, false), requires(name("java.sql"), true)],
        exports: vec![Export { package: name("p.q"), to: vec![name("java.sql")] }],
        ..Module::default()
    };
    assert_eq!(path.modules(), [module]);
    assert_eq!(path.modules_of(name("r")), [name("a.b")]);
    assert!(path.class(id("r/B")).is_some() && path.importable(name("B")).is_empty());
    assert!(!path.is_outside_modules(name("r")) && !path.has_package(name("p")));
    assert!(!path.is_jdk_module(name("a.b")));
}

#[test]
fn a_plain_jar_is_an_automatic_module() {
    let fixture = Fixture::new();
    fixture.jar("lib/foo-bar__2x-1.2.3-SNAPSHOT.jar", &[]);
    fixture.write("lib/notes.txt", "");
    let error = fixture.error(&settings(&fixture, "lib"));
    assert!(
        error.ends_with("SNAPSHOT.jar: `foo.bar.2x` cannot be the name of a module"),
        "{error}"
    );

    fixture.jar("mods/foo-bar-1.2-rc-3.jar", &[("p/A.class", ""), ("META-INF/B.class", "")]);
    fixture.jar("mods/x.jar", &[("META-INF/MANIFEST.MF", "Automatic-Module-Name: my.own\n")]);
    let path = load(&settings(&fixture, "mods"));
    let [derived, chosen] = path.modules() else { panic!("{:?}", path.modules()) };
    assert_eq!([derived.name, chosen.name], [name("foo.bar"), name("my.own")]);
    assert!(derived.is_automatic);
    assert_eq!(derived.exports, [Export { package: name("p"), to: Vec::new() }]);

    fixture.jar("mods/my-own.jar", &[]);
    let error = fixture.error(&settings(&fixture, "mods"));
    assert_eq!(error, "both mods/my-own.jar and mods/x.jar are the module `my.own`");
}

#[test]
fn a_damaged_descriptor_is_named() {
    let fixture = Fixture::new();
    fixture.jar("a.jar", &[("module-info.class", "module a {}")]);
    let error = fixture.error(&settings(&fixture, "a.jar"));
    assert_eq!(error, "cannot read a.jar(module-info.class): it is not a class file");
}
