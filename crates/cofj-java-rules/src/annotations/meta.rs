//! What the meta-annotations of an annotation interface in source say (JLS 9.6.4).

use cofj_codes::Code;
use cofj_java_facts::{AnnotationRules, ClassId, Name, Retention, Targets, Ty, Unknown};
use cofj_java_hir::{AnnotationId, ClassDeclId, Expr, ExprId};

use crate::scope::{Env, Within};
use crate::{Solved, Solver};

const META: [ClassId; 5] = [
    ClassId::TARGET,
    ClassId::RETENTION,
    ClassId::REPEATABLE,
    ClassId::DOCUMENTED,
    ClassId::INHERITED,
];

impl<'a> Solver<'a> {
    pub fn annotation_rules(&mut self, class: ClassDeclId) -> Solved<AnnotationRules> {
        let rules = self.solve_rules(class);
        self.solved(rules)
    }

    pub(super) fn rules_of(&mut self, interface: ClassId) -> AnnotationRules {
        match interface.as_local().and_then(|_| self.local_classes.get(&interface)) {
            Some(&decl) => self.quietly(|it| it.solve_rules(decl)),
            None => self.types.annotation_rules(interface),
        }
    }

    fn solve_rules(&mut self, class: ClassDeclId) -> AnnotationRules {
        let mut rules = AnnotationRules::default();
        let scope = self.class_scope(class);
        self.in_env(Env::of(scope, Within::Header, false), |it| {
            for &annotation in &it.hir[it.hir[class].modifiers.annotations] {
                rules.is_uncertain |= it.read_meta(annotation, &mut rules).is_none();
            }
        });
        rules
    }

    /// `None` if it is a meta-annotation, or may be one, and cannot be read.
    fn read_meta(&mut self, annotation: AnnotationId, rules: &mut AnnotationRules) -> Option<()> {
        let (decl, name) = (&self.hir[annotation], self.annotation_name(annotation));
        (name != Name::EMPTY).then_some(())?;
        let Some(meta) = META.into_iter().find(|it| it.binary_name() == name) else {
            return Some(());
        };
        match self.resolve_type(decl.ty) {
            Ty::Class(class, _) | Ty::Unknown(Unknown::Missing(class)) if class == meta => {}
            other => return (!other.is_unknown()).then_some(()),
        }
        let value = decl.elements.first().filter(|_| !decl.is_broken).map(|it| it.value);
        match meta {
            ClassId::TARGET => {
                let value = value?;
                let values = match self.hir[value] {
                    Expr::Array(values) => &self.hir[values],
                    _ => std::slice::from_ref(&value),
                };
                let targets = values.iter().map(|&it| self.target_named(it));
                rules.targets = Some(targets.collect::<Option<Targets>>()?);
            }
            ClassId::RETENTION => {
                rules.retention = match self.last_name(value?)? {
                    "SOURCE" => Retention::Source,
                    "CLASS" => Retention::Class,
                    "RUNTIME" => Retention::Runtime,
                    _ => return None,
                }
            }
            ClassId::REPEATABLE => {
                let Expr::ClassLiteral(written) = self.hir[value?] else { return None };
                rules.container = Some(self.resolve_type(written).class()?);
            }
            ClassId::DOCUMENTED => rules.is_documented = true,
            _ => rules.is_inherited = true,
        }
        Some(())
    }

    /// An enum constant must be written with its own name, so that name tells which it is.
    fn last_name(&self, value: ExprId) -> Option<&'static str> {
        match self.hir[self.without_parens(value)] {
            Expr::Name(name) | Expr::Select { name, .. } => Some(name.as_str()),
            _ => None,
        }
    }

    fn target_named(&self, value: ExprId) -> Option<Targets> {
        Targets::from_name(self.last_name(value)?)
    }

    /// `value` is that of a `@Target`.
    pub(super) fn check_distinct_targets(&mut self, value: ExprId) {
        let Expr::Array(values) = self.hir[value] else { return };
        let mut seen = Targets::empty();
        for &value in &self.hir[values] {
            let target = self.target_named(value).unwrap_or(Targets::empty());
            if seen.intersects(target) {
                let message = format!("{} is listed twice", super::sites::list_targets(target));
                self.error(Code::InvalidAnnotation, value, message);
            }
            seen |= target;
        }
    }
}
