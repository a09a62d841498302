//! What the text of one Java piece shows without any typing.

use cofj_hir::java::FindingKind;
use cofj_hir::{Piece, TextRange, items, source_map};

use super::notes::{Notes, note};
use crate::wording::Wording;
use crate::{Code, Diagnostic};

impl<'db> Wording<'db> {
    pub(super) fn findings(
        &mut self,
        piece: Piece<'db>,
        errors: &mut Vec<Diagnostic>,
        notes: &mut Notes<'db>,
    ) {
        let db = self.db;
        let (map, text, class) =
            (source_map(db, piece), piece.source(db).0.text(), piece.name(db).simple());
        let field = |index: usize| {
            let class = items(db, piece).class.as_ref();
            class.map(|it| it.facts.fields()[index].name.to_string()).unwrap_or_default()
        };
        for finding in &map.java.findings {
            let (span, word) = (self.span(piece, finding.range), &text[finding.range]);
            let modifier = |message: String| Diagnostic::new(Code::InvalidModifier, span, message);
            let on_line_of = |message: String, place: Option<TextRange>| {
                let range = self.on_line_of(piece, finding.range, place.unwrap_or(finding.range));
                Diagnostic::new(Code::InvalidModifier, self.span(piece, range), message)
            };
            let final_field = |index: usize, fault: &str| {
                let message = format!("final field `{}` {fault}", field(index));
                let declared =
                    Some(self.span(piece, map.class.fields[index].name)).filter(|&it| it != span);
                Diagnostic::new(Code::FinalField, span, message)
                    .with_related(declared, "declared here")
            };
            let constructor =
                |message: String| Diagnostic::new(Code::InvalidConstructor, span, message);
            errors.push(match finding.kind {
                FindingKind::Unsupported(construct) => {
                    notes.add(self, piece, span, |_| note(span, construct, None));
                    continue;
                }
                FindingKind::RepeatedModifier => {
                    modifier(format!("`{word}` is repeated")).with_help("remove it")
                }
                FindingKind::MisplacedModifier { name } => {
                    on_line_of(format!("`{word}` is not allowed here"), name).with_help("remove it")
                }
                FindingKind::ClashingModifier { rival, name } => {
                    on_line_of(format!("`{word}` does not go with `{}`", &text[rival]), name)
                        .with_help("remove one of them")
                }
                FindingKind::MissingBody => modifier(format!("`{word}` needs a body"))
                    .with_help("write one; only an abstract method has none"),
                FindingKind::SurplusBody(brace) => on_line_of(
                    format!("method `{word}` is abstract or native, but has a body"),
                    brace,
                )
                .with_help("remove the body or the modifier; in an interface, write `default`"),
                FindingKind::MisnamedConstructor => constructor(format!(
                    "`{word}` has no return type, and is not the name of class `{class}`"
                ))
                .with_help(format!("write a return type before it, or name it `{class}`")),
                FindingKind::ConstructorInInterface => {
                    constructor(format!("interface `{class}` cannot have a constructor"))
                        .with_help("if this is a method, write its return type before its name")
                }
                FindingKind::BeforeSuper => {
                    constructor(format!("`{word}` is used before `super(...)` has run"))
                        .with_help("pass only parameters and new objects to `super`")
                }
                FindingKind::MisnamedFile => {
                    let message =
                        format!("`{class}` is public, so its file must be named `{class}.java`");
                    Diagnostic::new(Code::MisnamedFile, span, message)
                        .with_help("rename the file, or remove `public`")
                }
                FindingKind::ImportClash => {
                    let message = format!(
                        "this file already has another class of the simple name of `{word}`"
                    );
                    Diagnostic::new(Code::AmbiguousName, span, message)
                        .with_help("remove this import, and write the full name where it is meant")
                }
                FindingKind::Unassigned(index) => final_field(index, "is never given a value")
                    .with_help("assign it in the constructor"),
                FindingKind::Reassigned(index) => final_field(index, "already has a value"),
                FindingKind::ReadEarly(index) => {
                    final_field(index, "is read before it has a value")
                }
                FindingKind::Untargeted => {
                    Diagnostic::new(Code::InvalidLambda, span, "a lambda has no members of its own")
                        .with_help("cast it to an interface first")
                }
            });
        }
    }
}
