//! Which modifiers a declaration has, and whether it may.

use cofj_calculus::Name;
use cofj_calculus::java::{Construct, Modifiers};
use cofj_syntax::java::ast::Declaration;
use cofj_syntax::{Node, SyntaxKind, TextRange};

use super::FindingKind;
use super::class::Lowering;
use super::imports::dotted;

/// The kinds of declaration, each with the modifiers that it allows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Declared {
    Class,
    Interface,
    Field,
    Constant,
    Method,
    InterfaceMethod,
    Constructor,
    Parameter,
}

impl Declared {
    fn allowed(self) -> Modifiers {
        use Modifiers as M;
        let of_types = M::PUBLIC | M::ABSTRACT | M::STRICTFP | M::SEALED | M::NON_SEALED;
        let of_methods =
            M::PUBLIC | M::PRIVATE | M::ABSTRACT | M::STATIC | M::STRICTFP | M::OVERRIDE;
        match self {
            Declared::Class => of_types | M::FINAL,
            Declared::Interface => of_types,
            Declared::Field => M::ACCESS | M::STATIC | M::FINAL | M::TRANSIENT | M::VOLATILE,
            Declared::Constant => M::PUBLIC | M::STATIC | M::FINAL,
            Declared::Method => of_methods | M::PROTECTED | M::FINAL | M::SYNCHRONIZED | M::NATIVE,
            Declared::InterfaceMethod => of_methods | M::DEFAULT,
            Declared::Constructor => M::ACCESS,
            Declared::Parameter => M::FINAL,
        }
    }

    /// Whether the two cannot go together, given in one of their two orders.
    fn excludes(self, a: Modifiers, b: Modifiers) -> bool {
        use Modifiers as M;
        let is_type = matches!(self, Declared::Class | Declared::Interface);
        b.intersects(match a {
            M::PUBLIC | M::PROTECTED => M::ACCESS,
            M::ABSTRACT if is_type => M::FINAL,
            M::ABSTRACT => !(M::PUBLIC | M::PROTECTED | M::OVERRIDE),
            M::DEFAULT => M::STATIC | M::PRIVATE,
            M::FINAL => M::VOLATILE | M::SEALED | M::NON_SEALED,
            _ => M::empty(),
        })
    }
}

fn keyword(word: &str) -> Option<Modifiers> {
    Some(match word {
        "public" => Modifiers::PUBLIC,
        "protected" => Modifiers::PROTECTED,
        "private" => Modifiers::PRIVATE,
        "abstract" => Modifiers::ABSTRACT,
        "default" => Modifiers::DEFAULT,
        "static" => Modifiers::STATIC,
        "final" => Modifiers::FINAL,
        "sealed" => Modifiers::SEALED,
        "non" => Modifiers::NON_SEALED,
        "transient" => Modifiers::TRANSIENT,
        "volatile" => Modifiers::VOLATILE,
        "synchronized" => Modifiers::SYNCHRONIZED,
        "native" => Modifiers::NATIVE,
        "strictfp" => Modifiers::STRICTFP,
        _ => return None,
    })
}

impl Lowering<'_> {
    /// The written modifiers that are allowed, and whether all of them were.
    #[inline]
    pub(super) fn modifiers(&mut self, it: &Declaration<'_>, of: Declared) -> (Modifiers, bool) {
        let name = it.name.map(|token| token.range);
        it.modifiers
            .map_or((Modifiers::empty(), true), |node| self.written_modifiers(node, name, of))
    }

    fn written_modifiers(
        &mut self,
        node: Node<'_>,
        name: Option<TextRange>,
        of: Declared,
    ) -> (Modifiers, bool) {
        let mut accepted: Vec<(Modifiers, TextRange)> = Vec::new();
        let mut fault = None;
        for element in node.elements() {
            let (modifier, range) = match (element.as_node(), element.as_token()) {
                (Some(&annotation), _)
                    if self.is_override(annotation)
                        && of.allowed().contains(Modifiers::OVERRIDE) =>
                {
                    self.map.java.overrides.push(annotation.range());
                    (Modifiers::OVERRIDE, annotation.range())
                }
                (Some(annotation), _) => {
                    self.skip(Construct::Annotations, annotation.range());
                    continue;
                }
                (_, token) => {
                    match token.and_then(|it| Some((keyword(&it.unescaped())?, it.range))) {
                        // `non-sealed` is three tokens.
                        Some((Modifiers::SEALED, _))
                            if accepted.iter().any(|it| it.0 == Modifiers::NON_SEALED) =>
                        {
                            continue;
                        }
                        Some(found) => found,
                        None => continue,
                    }
                }
            };
            let is_rival =
                |it: &&(Modifiers, _)| of.excludes(it.0, modifier) || of.excludes(modifier, it.0);
            let kind = if accepted.iter().any(|it| it.0 == modifier) {
                FindingKind::RepeatedModifier
            } else if !of.allowed().contains(modifier) {
                FindingKind::MisplacedModifier { name }
            } else if let Some(&(_, rival)) = accepted.iter().find(is_rival) {
                FindingKind::ClashingModifier { rival, name }
            } else {
                match modifier {
                    Modifiers::STATIC => self.skip_signature(Construct::Statics, range),
                    Modifiers::NATIVE => self.skip(Construct::NativeMethods, range),
                    Modifiers::SEALED | Modifiers::NON_SEALED => {
                        self.skip(Construct::SealedClasses, range)
                    }
                    _ => {}
                }
                accepted.push((modifier, range));
                continue;
            };
            fault.get_or_insert((kind, range));
        }
        let is_right = fault.is_none();
        fault.into_iter().for_each(|(kind, range)| self.find(kind, range));
        (accepted.into_iter().map(|it| it.0).collect(), is_right)
    }

    fn is_override(&self, annotation: Node<'_>) -> bool {
        let mut parts = annotation.children();
        let name = parts.next().filter(|it| it.kind() == SyntaxKind::QualifiedName).map(dotted);
        let is_builtin = || {
            let meaning = self.imports.meaning("Override");
            !self.local_types.contains_key(&Name::new("Override"))
                && meaning.is_ok_and(|it| {
                    matches!(
                        it.as_class().map(Name::as_str),
                        Some("Override" | "java.lang.Override")
                    )
                })
        };
        parts.next().is_none()
            && name.is_some_and(|it| it == "java.lang.Override" || it == "Override" && is_builtin())
    }
}
