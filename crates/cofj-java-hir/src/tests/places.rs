//! What the source map shows.

use expect_test::expect;

use super::lowered;
use crate::{At, Node, TextSize};

#[test]
fn a_span_starts_on_the_line_that_javac_gives() {
    let text = "@A\npublic class\nC {\n  int\n  m(int[] p) {\n    if (a\n      + b) x\n      .f(y).\n      g\n      (z);\n    return (q,\n r) -> new\n T();\n  }\n}";
    let (_, map) = lowered(text, 25);
    let row = |(node, _)| {
        let [whole, name] = [At::Whole(node), At::Name(node)].map(|at| &text[map.span(at)]);
        let [whole, name] =
            [whole, name].map(|it| it.split('\n').map(str::trim).collect::<Vec<_>>().join("|"));
        let kind = format!("{node:?}");
        format!("{}: {whole}  ~  {name}\n", kind.split('(').next().unwrap())
    };
    expect![[r#"
        Type: A  ~  A
        Annotation: @A  ~  A
        Type: int  ~  int
        Type: int  ~  int
        Type: int[]  ~  [
        Var: p  ~  p
        Expr: a  ~  a
        Expr: b  ~  b
        Expr: + b  ~  +
        Expr: x  ~  x
        Expr: y  ~  y
        Expr: (y)  ~  f
        Expr: z  ~  z
        Expr: (z)  ~  .|g
        Stmt: x|.f(y).|g|(z);  ~  x|.f(y).|g|(z);
        Stmt: if (a|+ b)  ~  if
        Var: q  ~  q
        Var: r  ~  r
        Type: T  ~  T
        Expr: new|T()  ~  new|T
        Expr: (q,|r) -> new|T()  ~  (q,|r) ->
        Stmt: return (q,|r) -> new|T();  ~  return
        Stmt: {  ~  {
        Method: m  ~  m
        Class: class|C  ~  C
    "#]]
    .assert_eq(&map.nodes().map(row).collect::<String>());
}

#[test]
fn ends_blocks_and_nodes_at_an_offset() {
    let text = "class C { int m() { return f(one.two, 3); } }";
    let (file, map) = lowered(text, 25);
    let (method, _) = file.hir.methods.arena.iter().next().unwrap();
    let at = |part| TextSize::new(text.find(part).unwrap() as u32);
    assert_eq!(map.span(At::end(method)).start(), at("} }"));
    assert_eq!(&text[map.block_range(method).unwrap()], "{ return f(one.two, 3); }");
    let found =
        ["ne.", "wo,", "f(", " 3", "m()"].map(|it| &text[map.range(map.node_at(at(it)).unwrap())]);
    assert_eq!(found, ["one", "one.two", "f(one.two, 3)", "f(one.two, 3)", &text[10..43]]);
    assert!(matches!(
        map.nodes_at(at("3"))[..],
        [
            Node::Expr(_),
            Node::Expr(_),
            Node::Stmt(_),
            Node::Stmt(_),
            Node::Method(_),
            Node::Class(_)
        ]
    ));
}
