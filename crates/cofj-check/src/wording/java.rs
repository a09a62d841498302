//! Puts the faults of Java into words. This file decides where each one is shown, and which are.

mod classes;
mod cycles;
mod expressions;
mod findings;
mod notes;

use cofj_calculus::java::{Declaration, Place, Problem};
use cofj_calculus::rules::Premise;
use cofj_calculus::{ClassFacts, Name, Type};
use cofj_hir::java::JavaExpr;
use cofj_hir::{Expr, ExprId, Piece, TextRange, source_map};

pub(super) use self::cycles::keep_only_cycles;
use self::notes::Notes;
use super::{Wording, comma_separated};
use crate::fault::Fault;
use crate::typing::expr_id;
use crate::{Code, Diagnostic, Site, Span};

impl<'db> Wording<'db> {
    /// The diagnostics for those faults that only Java has.
    pub(super) fn java(&mut self, faults: &[(Site<'db>, Fault)]) -> Vec<Diagnostic> {
        let (mut errors, mut notes, mut has_cycle) = (Vec::new(), Notes::default(), false);

        for (site, _) in faults.iter().filter(|(_, fault)| *fault == Fault::Malformed) {
            self.findings(site.piece, &mut errors, &mut notes);
        }
        let of_flow =
            errors.extract_if(.., |it: &mut Diagnostic| it.code == Code::FinalField).collect();
        // A member's note is the first that is found, and the order of the sites depends on the tree.
        let is_inheritance = |it: &&(Site<'db>, Fault)| matches!(it.1, Fault::Inheritance(..));
        let of_members = faults.iter().filter(|it| !is_inheritance(it));
        for &(site, ref fault) in of_members.chain(faults.iter().filter(is_inheritance)) {
            let (problem, range) = match fault {
                Fault::Inheritance(_, Problem::Cycle) => {
                    has_cycle = true;
                    continue;
                }
                Fault::Java(Premise::Member(at), problem @ Problem::NotFunctional(..)) => {
                    (problem, self.lambda_range(site, expr_id(*at)))
                }
                Fault::Java(premise, problem) => (problem, self.premise_range(site, *premise)),
                Fault::Inheritance(place, problem) => {
                    (problem, self.place_range(site, *place, problem))
                }
                _ => continue,
            };
            let span = self.span(site.piece, range.unwrap_or_default());
            let worded = match (problem.construct(), fault) {
                (Some(_), _) => {
                    notes.add(self, site.piece, span, |wording| wording.note(span, problem));
                    continue;
                }
                (None, Fault::Java(premise, _)) => self.in_java_use(site, span, *premise, problem),
                (None, _) => self.in_java_class(site, span, problem),
            };
            debug_assert!(worded.is_some(), "{fault:?} has no wording");
            errors.extend(worded);
        }
        if has_cycle {
            errors.extend(self.cycles());
        }
        // Another error often explains a missing assignment, so javac too looks at those last.
        let has_own_error = |(site, fault): &(Site<'db>, Fault)| {
            let map = || source_map(self.db, site.piece);
            site.piece.source(self.db).0.is_java()
                && (*fault == Fault::DuplicateClass
                    || *fault == Fault::Malformed
                        && !(map().errors.is_empty() && map().defects.is_empty()))
        };
        if errors.is_empty() && !faults.iter().any(has_own_error) {
            errors = of_flow;
        }
        errors.extend(notes.finish());
        errors
    }

    fn premise_range(&self, site: Site<'db>, premise: Premise) -> Option<TextRange> {
        let (map, method) = (source_map(self.db, site.piece), site.method_source(self.db));
        Some(match premise {
            Premise::Import(index) => *map.java.imports.get(index as usize)?,
            Premise::Supertype(index) => map.java.supertypes[index as usize],
            Premise::FieldClass(index) => map.class.fields[index as usize].ty,
            Premise::SignatureClass(index) => method?.signature_type(index as usize),
            Premise::Member(at) | Premise::Class(at) | Premise::LambdaParameter(at, _) => {
                method?.exprs[expr_id(at)].name
            }
            Premise::Value(at) => self.value_range(site, expr_id(at))?,
            Premise::Cast(at) => {
                let cast = &site.method(self.db)?.def(self.db).body.exprs[expr_id(at)];
                self.value_range(site, cast.parts().next()?)?
            }
            _ => map.class.name,
        })
    }

    /// `preferred`, unless it starts on another line than the place where javac reports the fault.
    fn on_line_of(&self, piece: Piece<'db>, preferred: TextRange, place: TextRange) -> TextRange {
        let between = TextRange::empty(preferred.start()).cover_offset(place.start());
        if piece.source(self.db).0.text()[between].contains(['\n', '\r']) {
            place
        } else {
            preferred
        }
    }

    fn value_range(&self, site: Site<'db>, expr: ExprId) -> Option<TextRange> {
        let source = site.method_source(self.db)?.exprs[expr];
        Some(match site.method(self.db)?.def(self.db).body.exprs[expr] {
            Expr::New { .. } | Expr::Cast { .. } => source.range,
            _ => self.on_line_of(site.piece, source.range, source.name),
        })
    }

    /// A lambda that cannot be its parameter's type makes the whole call wrong.
    fn lambda_range(&self, site: Site<'db>, lambda: ExprId) -> Option<TextRange> {
        let (body, source) =
            (&site.method(self.db)?.def(self.db).body, site.method_source(self.db)?);
        let own = source.exprs[lambda].name;
        Some(match body.exprs.iter().find(|(_, expr)| expr.parts().any(|part| part == lambda)) {
            Some((
                call,
                Expr::Call { .. }
                | Expr::New { .. }
                | Expr::Java(JavaExpr::Call(..) | JavaExpr::SuperCall(_)),
            )) => self.on_line_of(site.piece, own, source.exprs[call].name),
            _ => own,
        })
    }

    fn place_range(&self, site: Site<'db>, place: Place, problem: &Problem) -> Option<TextRange> {
        let map = source_map(self.db, site.piece);
        Some(match place {
            Place::Class => map.class.name,
            Place::Supertype(index) => map.java.supertypes[index],
            Place::Method(index) if *problem == Problem::OverridesNothing => {
                let (overrides, start) =
                    (&map.java.overrides, map.class.methods[index].range.start());
                *overrides.get(overrides.partition_point(|it| it.start() < start))?
            }
            Place::Method(index) => map.class.methods[index].head.name,
        })
    }

    fn java_class(&self, name: &Name) -> Option<&'db ClassFacts> {
        Some(&self.table.get(name)?.facts)
    }

    /// ``class `A` `` or ``interface `I` ``
    fn class_phrase(&self, name: &Name) -> String {
        let java = self.java_class(name).and_then(|it| it.java.as_ref());
        format!(
            "{} `{name}`",
            if java.is_some_and(|it| it.is_interface) { "interface" } else { "class" }
        )
    }

    /// What there is to say about a member.
    fn member(&self, declaration: &Declaration) -> Option<Member> {
        let (Declaration::Field(class, index) | Declaration::Method(class, index)) = declaration;
        let (piece, facts) = (self.table.get(class)?.piece, self.java_class(class)?);
        let (source, java) = (&source_map(self.db, piece).class, facts.java.as_ref()?);
        let simple = |ty: &Type| ty.as_class().map_or("?", Name::simple).to_owned();
        let (range, traits, phrase, signature) = match declaration {
            Declaration::Field(..) => {
                let field = &facts.fields()[*index];
                let phrase = format!("field `{}` of `{class}`", field.name);
                let signature = format!("{} {}", simple(&field.ty), field.name);
                (source.fields[*index].name, java.fields[*index], phrase, signature)
            }
            Declaration::Method(..) => {
                let method = &facts.methods()[*index];
                let mut types: Vec<_> =
                    method.signature.as_deref().unwrap_or_default().iter().map(simple).collect();
                let (phrase, head) = match &method.name {
                    name if *name == Name::INIT => {
                        (format!("the constructor of `{class}`"), class.simple().to_owned())
                    }
                    name => (
                        format!("method `{name}` of `{class}`"),
                        format!("{} {name}", types.pop()?),
                    ),
                };
                let signature = format!("{head}({})", comma_separated(&types));
                (source.methods[*index].head.name, java.methods[*index], phrase, signature)
            }
        };
        let params = match declaration {
            Declaration::Field(..) => 0,
            Declaration::Method(..) => source.methods[*index].params.len(),
        };
        Some(Member {
            params,
            span: self.span(piece, range),
            phrase,
            signature,
            access: traits.modifiers.access(),
        })
    }
}

struct Member {
    /// The name in its declaration.
    span: Span,
    /// As in ``method `m` of `A` ``.
    phrase: String,
    signature: String,
    params: usize,
    access: &'static str,
}

impl Diagnostic {
    fn with_member(self, member: &Member) -> Diagnostic {
        self.with_related(Some(member.span), format!("declared as `{}`", member.signature))
    }
}
