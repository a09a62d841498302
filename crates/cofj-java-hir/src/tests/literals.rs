//! The values of literals. Those that are refused are in `errors.txt`.

use cofj_java_facts::{Constant, Text};

use super::lowered;
use crate::Expr;

#[track_caller]
fn check(literal: &str, expected: Constant) {
    let (file, _) = lowered(&format!("Object o = {literal};"), 25);
    assert_eq!(file.errors, [], "{literal}");
    assert_eq!(
        Vec::from_iter(file.hir.exprs.arena.values()),
        [&Expr::Literal(expected)],
        "{literal}"
    );
}

#[test]
fn integers() {
    let ints = [
        ("0", 0),
        ("0_17", 15),
        ("1__000", 1000),
        ("0b101", 5),
        ("0xFFFF_ffff", -1),
        ("037777777777", -1),
        ("- 2147483648", i32::MIN),
        ("0x1e", 30),
        (r"\u0031", 1),
    ];
    ints.into_iter().for_each(|(text, value)| check(text, Constant::Int(value)));
    let longs = [("-9223372036854775808L", i64::MIN), ("0xffffffffffffffffl", -1), ("0L", 0)];
    longs.into_iter().for_each(|(text, value)| check(text, Constant::Long(value)));
}

#[test]
fn floating_point_numbers_are_rounded_to_the_nearest_and_then_to_even() {
    let doubles = [
        ("1.", 1.0),
        (".5e+1_0", 5e9),
        ("09d", 9.0),
        ("0e999999999999999999999", 0.0),
        ("4.9e-324", 5e-324),
        ("0x.8p1", 1.0),
        ("0x1.fffffffffffffp1023", f64::MAX),
        ("0x1p-1074", 5e-324),
        ("0x1.00000000000008p0", 1.0),
        ("0x1.0000000000000800000000000000000000001p0", 1.0 + f64::EPSILON),
        ("0x0.fffffffffffff8p-1022", f64::MIN_POSITIVE),
    ];
    doubles
        .into_iter()
        .for_each(|(text, value)| check(text, Constant::Double(f64::to_bits(value))));
    let floats = [
        ("1f", 1.0),
        ("3.4028235e38F", f32::MAX),
        ("0x1.000003p0f", 1.0 + 2.0 * f32::EPSILON),
        ("0x1.1p-150f", 1e-45),
    ];
    floats.into_iter().for_each(|(text, value)| check(text, Constant::Float(f32::to_bits(value))));
}

#[test]
fn characters_and_strings() {
    let characters = [
        ("'a'", 97),
        ("'\"'", 34),
        (r"'\''", 39),
        (r"'\377'", 255),
        (r"'\s'", 32),
        (r"'\u005c''", 39),
        (r"'\ud800'", 0xd800),
        ("'é'", 0xe9),
    ];
    characters.into_iter().for_each(|(text, value)| check(text, Constant::Char(value)));
    let strings = [
        (r#""""#, ""),
        ("\"é\u{1f600}\u{fffd}\"", "é\u{1f600}\u{fffd}"),
        (r#""\b\t\n\f\r\"\\""#, "\u{8}\t\n\u{c}\r\"\\"),
        (r#""\400\08""#, " 0\08"),
        (r#""\\u0041\uu0041""#, r"\u0041A"),
        (r#""\u005c\\u005c\]""#, r"\\]"),
        (r"\u0022a\u0022", "a"),
    ];
    strings.into_iter().for_each(|(text, value)| check(text, Constant::String(Text::new(value))));
}

#[test]
fn text_blocks_lose_their_margin_and_trailing_spaces() {
    let blocks = [
        ("\n", ""),
        (" \t\n  a\n    b  \n\n  ", "a\n  b\n\n"),
        ("\r\n  a\r\n b\r c", " a\nb\nc"),
        ("\n    a\n  ", "  a\n"),
        ("\n a \\\n b\\s\n ", "a b \n"),
        ("\n \"\\\"\"\" \\\\", "\"\"\"\" \\"),
    ];
    for (inside, value) in blocks {
        check(&format!("\"\"\"{inside}\"\"\""), Constant::String(Text::new(value)));
    }
}
