//! Files as they come: in any encoding, under any name, or not at all.

use std::io::Read;

use insta::assert_snapshot;

use crate::sandbox::{Sandbox, command_in, run_in};

const FAULTY: &str = "// Größe – 5 €\nclass Größe {\n  /* é */ Gone f;\n}\n";

#[test]
fn encodings_and_line_ends_change_nothing() {
    let sandbox = Sandbox::new(&[("a.fj", FAULTY)]);
    let expected = [sandbox.run("check --format json"), sandbox.run("check")];
    assert!(expected[0].stdout.contains(r#""start":{"line":3,"column":11}"#), "{}", expected[0]);
    for line_end in ["\n", "\r\n", "\r"] {
        let text = FAULTY.replace('\n', line_end);
        let marked = format!("\u{feff}{text}");
        let utf16 =
            |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
        for bytes in [
            text.into_bytes(),
            marked.clone().into_bytes(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
        ] {
            sandbox.write("a.fj", bytes);
            assert_eq!([sandbox.run("check --format json"), sandbox.run("check")], expected);
        }
    }
    sandbox.write(
        "a.fj",
        b"// Gr\xf6\xdfe \x96 5 \x80\nclass Gr\xc3\xb6\xc3\x9fe {\n  /* \xe9 */ Gone f;\n}\n",
    );
    assert_eq!(sandbox.run("check --format json"), expected[0]);
}

#[test]
fn what_real_files_hold_is_named() {
    let sandbox = Sandbox::new(&[
        ("comment-dashes.fj", "-- the class of pairs\nclass A {}"),
        ("comment-unclosed.fj", "class A { A f; /* to do\n}"),
        ("constructor-assigns.fj", "class A { A a; A(A b) { super(); this.a = b; } }"),
        ("constructor-misnamed.fj", "class A { B() { super(); } }"),
        ("curly-quote.fj", "class A { A m() { return \u{201c}a\u{201d}; } }"),
        ("generics.fj", "class Pair<X extends Object, Y> { X fst; Y snd; }"),
        ("no-break-space.fj", "class\u{a0}A {}"),
        ("no-receiver.fj", "class A { A m() { return m(); } }"),
    ]);
    sandbox.write("binary.fj", b"\xca\xfe\xba\xbe\0\0\0\x3d");
    sandbox.write("utf-16-unmarked.fj", b"c\0l\0a\0s\0s\0");
    sandbox
        .write("windows-1252.fj", b"class Gr\xf6\xdfe { Gr\xf6\xdfe f; }\nclass\xa0B { Gone g; }");
    std::fs::File::create(sandbox.path("too-large.fj")).unwrap().set_len(1 << 40).unwrap();
    assert_snapshot!(sandbox.run("check --each --format short"));
}

#[test]
fn names_that_differ_only_in_the_encoding_of_accents_are_explained() {
    let sandbox = Sandbox::new(&[(
        "a.fj",
        "class Größe { Gro\u{308}ße e\u{301}te\u{301}; } new Größe(1).été",
    )]);
    assert_eq!(
        sandbox.run("check").stdout.matches("one has its accents as separate characters").count(),
        2
    );
}

#[test]
fn paths_that_lead_nowhere_are_named() {
    let sandbox = Sandbox::new(&[("a.fj", "class A {}"), ("empty/notes.txt", "")]);
    for (args, message) in [
        ("check a.fj gone.fj", "error: cannot read `gone.fj`: "),
        ("check empty", "error: found no *.fj"),
    ] {
        let ran = sandbox.run(args);
        assert!(
            ran.status == 2 && ran.stdout.is_empty() && ran.stderr.starts_with(message),
            "{ran}"
        );
    }
}

#[test]
fn a_file_counts_once_however_it_is_named() {
    let sandbox = Sandbox::new(&[("src/a.fj", "class A { Gone f; }")]);
    let once = sandbox.run("check src/a.fj");
    let absolute = sandbox.path("src");
    assert_eq!(
        sandbox.run_args([
            "check",
            absolute.to_str().unwrap(),
            ".",
            "src/a.fj",
            "./src/../src/a.fj",
            "src"
        ]),
        once
    );
}

#[test]
fn folders_honour_ignore_files_and_named_files_do_not() {
    let sandbox = Sandbox::new(&[
        (".gitignore", "old/"),
        ("old/a.fj", "oops"),
        ("a.fje", "class A {}"),
        ("a.txt", "new A()"),
    ]);
    assert_eq!(sandbox.run("check").stderr, "Checked 1 class in 1 file: no errors\n");
    assert_eq!(
        sandbox.run("check . a.txt old/a.fj").stderr,
        "Checked 1 class in 3 files: 1 error\n"
    );
}

#[test]
fn standard_input_is_part_of_the_program() {
    let sandbox = Sandbox::new(&[("a.fj", "class A {}")]);
    let ran = run_in(sandbox.root(), ["check", "--format", "short", "-", "a.fj", "-"], "new A(1)");
    assert_eq!(
        ran.stdout,
        "<stdin>:1:5: error[argument-count]: `new A` takes no arguments, but is given 1\n"
    );
}

#[test]
fn a_closed_pipe_keeps_the_verdict() {
    let fields: String = (0..5000).map(|n| format!("Gone f{n};\n")).collect();
    let sandbox = Sandbox::new(&[("a.fj", &format!("class A {{ {fields} }}"))]);
    let mut child =
        command_in(sandbox.root()).args(["check", "--format", "short"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(1), Vec::new()));
}

#[cfg(unix)]
mod unix {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::symlink;

    use crate::sandbox::Sandbox;

    #[test]
    fn links_are_followed_and_loops_end() {
        let sandbox =
            Sandbox::new(&[("src/a.fj", "class A extends B {}"), ("lib/b.fj", "class B {}")]);
        for (target, link) in [
            ("../lib", "src/lib"),
            (".", "src/again"),
            ("a.fj", "src/alias.fj"),
            ("nowhere", "src/dangling"),
        ] {
            symlink(target, sandbox.path(link)).unwrap();
        }
        assert_eq!(sandbox.run("check src").stderr, "Checked 2 classes in 2 files: no errors\n");
        symlink("loop.fj", sandbox.path("src/loop.fj")).unwrap();
        for args in ["check src", "check src/loop.fj"] {
            let ran = sandbox.run(args);
            assert!(
                ran.status == 2 && ran.stderr.starts_with("error: cannot read `src/loop.fj`: "),
                "{ran}"
            );
        }
    }

    /// A socket cannot be opened by anyone, whereas root could read a file without permissions.
    #[test]
    fn an_unreadable_file_is_named() {
        let sandbox = Sandbox::new(&[]);
        let _socket = std::os::unix::net::UnixListener::bind(sandbox.path("a.fj")).unwrap();
        let ran = sandbox.run("check a.fj");
        assert!(ran.status == 2 && ran.stderr.starts_with("error: cannot read `a.fj`: "), "{ran}");
    }

    #[test]
    fn an_endless_file_is_too_large() {
        assert!(
            Sandbox::new(&[])
                .run("check /dev/zero --format short")
                .stdout
                .contains("error[limit-exceeded]")
        );
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn names_that_are_not_utf_8_stay_apart() {
        let sandbox = Sandbox::new(&[]);
        [b"\xe4.fj", b"\xf6.fj"]
            .iter()
            .for_each(|name| sandbox.write(OsStr::from_bytes(*name), "class A {}"));
        let ran = sandbox.run("check --format short");
        assert_eq!(
            ran.stdout,
            "\\xF6.fj:1:7: error[duplicate-class]: class `A` is already declared\n"
        );
    }
}
