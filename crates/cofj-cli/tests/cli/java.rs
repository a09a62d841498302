//! Java through each door of the binary.

use std::path::Path;

use cofj_testkit::lsp_client::{Client, uri};
use cofj_testkit::test_data::project_root;
use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::sandbox::{COFJ, Ran, Sandbox, run_in};

fn in_java_data(args: &str) -> Ran {
    run_in(&project_root().join("test_data/java"), args.split(' '), "")
}

#[test]
fn the_tree_library_is_checked_in_full() {
    let ran = in_java_data("check ../examples/java_trees");
    assert_eq!((ran.status, ran.stdout.as_str()), (0, ""), "{ran}");
}

#[test]
fn wording_of_java() {
    let programs = [
        "members.java",
        "lambdas.java",
        "inheritance.java",
        "constructors.java",
        "final_fields.java",
    ];
    let programs =
        programs.into_iter().chain(["declarations.java", "casts.java", "cycles.java", "packages"]);
    let messages = programs
        .map(|it| in_java_data(&format!("check --format json {it}")).stdout)
        .flat_map(|report| {
            let report: Value = serde_json::from_str(&report).unwrap();
            let line = |it: &Value| {
                let parts = [
                    &it["code"],
                    &it["message"],
                    &it["label"],
                    &it["related"][0]["message"],
                    &it["help"],
                ];
                parts.into_iter().filter_map(Value::as_str).collect::<Vec<_>>().join(" | ")
            };
            report["diagnostics"].as_array().unwrap().iter().map(line).collect::<Vec<_>>()
        });
    assert_snapshot!(messages.collect::<Vec<_>>().join("\n"));
}

#[test]
fn the_full_format_sums_notes_up_and_the_others_list_them() {
    let [full, short] =
        ["full", "short"].map(|it| in_java_data(&format!("check unsupported.java --format {it}")));
    assert_snapshot!(format!("{full}\n{short}"));
    let denied = in_java_data("check unsupported.java --deny unsupported");
    assert_eq!(
        (denied.status, denied.stdout.matches("error[unsupported]").count()),
        (1, short.stdout.lines().count())
    );
}

#[test]
fn requirements_of_java() {
    let commands = [
        "requirements lambdas.java --item Lambdas.curried",
        "requirements packages --item app.Sub.own",
        "requirements packages --item Single",
        "requirements constructors.java --item Free.Free",
        "requirements unsupported.java --item Box.loop",
        "explain casts.java",
        "requirements --lang java -e x",
    ];
    assert_snapshot!(commands.map(|it| format!("$ cofj {it}\n{}", in_java_data(it))).join("\n"));
}

#[test]
fn the_editor_follows_a_class_into_another_package() {
    let user = "package app; import lib.*; class Use { Box get(Box box) { return box.self(); } }";
    let library = "package lib; public class Box { public Box self() { return this; } }";
    let sandbox = Sandbox::new(&[("app/Use.java", user), ("lib/Box.java", library)]);
    let mut client = Client::start(Path::new(COFJ), json!({ "rootUri": uri(sandbox.root()) }));
    let [user_uri, library_uri] = ["app/Use.java", "lib/Box.java"].map(|it| uri(&sandbox.path(it)));
    assert!(client.open(&library_uri, library).is_empty());
    let at = json!({ "line": 0, "character": user.find("self").unwrap() });
    let found = client.request(
        "textDocument/definition",
        json!({ "textDocument": { "uri": user_uri }, "position": at }),
    );
    assert_eq!(found["result"]["uri"], library_uri);
    assert_eq!(found["result"]["range"]["start"]["character"], library.find("self").unwrap());
    for (version, (old, new, expected)) in (1..).zip([
        ("public Box", "Box", Some("inaccessible")),
        ("lib", "moved", Some("unsupported")),
        ("lib", "app", Some("unsupported")),
        ("lib", "lib", None),
    ]) {
        client.change(&library_uri, version, json!({ "text": library.replace(old, new) }));
        let shown = client
            .shown
            .get(&user_uri)
            .into_iter()
            .flatten()
            .map(|it| it["code"].as_str().unwrap());
        assert_eq!(Vec::from_iter(shown), Vec::from_iter(expected), "{new}");
    }
}
