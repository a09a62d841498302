//! Generated code, on a small stack.

use cofj_codes::Code;
use cofj_java_facts::Name;

use crate::{Lowered, lower_with_map};

fn in_method(body: String) -> Lowered {
    let text = format!("class A {{ void m() {{ {body} }} }} class B {{}}");
    let run = move || lower_with_map(&text, Name::EMPTY, 25).0;
    std::thread::Builder::new().stack_size(1 << 20).spawn(run).unwrap().join().unwrap()
}

#[test]
fn long_chains_and_lists_have_no_error() {
    let bodies = [
        format!("x = a{};", " + \"b\"".repeat(50_000)),
        format!("a{};", ".m()".repeat(50_000)),
        format!("x = a{}.class;", ".b".repeat(50_000)),
        format!("a{} x;", ".b".repeat(50_000)),
        format!("if (a) f();{}", " else if (b) f();".repeat(4_000)),
        format!("switch (a) {{ {} }}", "case 1: f(); break; ".repeat(20_000)),
        format!("f({}1);", "a < b, ".repeat(2_000)),
        format!("f({}1{});", "x -> f(".repeat(1_000), ")".repeat(1_000)),
    ];
    for body in bodies {
        assert_eq!(in_method(body).errors, []);
    }
}

#[test]
fn nesting_past_the_limit_is_one_error_and_hides_no_class() {
    let nests = [
        ("x = ", "(", "1", ")", ";"),
        ("", "{", "", "}", ""),
        ("x = ", "- ", "a", "", ";"),
        ("", "if (a) f(); else ", "f();", "", ""),
        ("", "class L {", "", "}", ""),
        ("final ", "A<", "B", ">", " a;"),
        ("", "@A(", "1", ")", " int a;"),
        ("int[] a = ", "{", "", "}", ";"),
        ("x = o instanceof ", "R(", "_", ")", ";"),
        ("x = ", "new A() { A a = ", "null", "; }", ";"),
    ];
    for (before, opener, inside, closer, after) in nests {
        let body = [before, &opener.repeat(5_000), inside, &closer.repeat(5_000), after].concat();
        let file = in_method(body);
        assert_eq!(
            Vec::from_iter(file.errors.iter().map(|it| it.code)),
            [Code::LimitExceeded],
            "{opener}"
        );
        assert_eq!(file.hir[file.hir.top_level].len(), 2, "{opener}");
    }
}
