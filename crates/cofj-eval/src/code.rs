//! A body with its names resolved. A body lists its expressions bottom-up from left to right, which
//! is the order of evaluation, so each expression is one instruction of a stack machine.

use cofj_base::{Db, Span};
use cofj_calculus::hierarchy::Goal;
use cofj_calculus::{Hierarchy, Name};
use cofj_check::{Program, Site, expression_types};
use cofj_hir::{Expr, ExprId};

pub(crate) struct Routine<'db> {
    pub(crate) site: Site<'db>,
    pub(crate) instructions: Vec<(ExprId, Instruction<'db>)>,
}

pub(crate) enum Instruction<'db> {
    /// `this` is 0, and the parameters follow.
    Variable(usize),
    Literal(Option<i64>),
    /// The field at this index.
    Field(usize, &'db Name),
    Call(&'db Name, usize),
    New(&'db Name, usize),
    Cast(&'db Name),
    Add,
    /// It does not occur in a program without errors.
    Invalid,
}

impl<'db> Routine<'db> {
    pub(crate) fn new(
        db: &'db dyn Db,
        program: Program,
        site: Site<'db>,
        hierarchy: &mut Hierarchy<'db>,
    ) -> Routine<'db> {
        let types = expression_types(db, program, site);
        let mut instructions = Vec::new();
        if let Some(def) = site.method(db).map(|method| method.def(db)) {
            let mut resolve = |expr: &'db Expr| {
                Some(match expr {
                    Expr::Var(name) => Instruction::Variable(
                        def.params.iter().position(|it| it == name).map_or(0, |at| at + 1),
                    ),
                    Expr::Literal(value) => Instruction::Literal(*value),
                    Expr::Field { receiver, name } => Instruction::Field(
                        field_index(hierarchy, types.get(*receiver)?, name)?,
                        name,
                    ),
                    Expr::Call { name, args, .. } => Instruction::Call(name, args.len()),
                    Expr::New { class, args } => Instruction::New(class.as_class()?, args.len()),
                    Expr::Cast { class, .. } => Instruction::Cast(class.as_class()?),
                    Expr::Sum(_) => Instruction::Add,
                    Expr::Broken { .. } => return None,
                })
            };
            instructions.extend(
                def.body
                    .exprs
                    .iter()
                    .map(|(id, expr)| (id, resolve(expr).unwrap_or(Instruction::Invalid))),
            );
        }
        Routine { site, instructions }
    }

    pub(crate) fn span(&self, db: &'db dyn Db, at: ExprId) -> Span {
        let range = self.site.method_source(db).map(|source| source.exprs[at].range);
        self.site.piece.span(db, range.unwrap_or_default())
    }
}

/// As in Java, the receiver's static type decides which of two fields of one name is meant.
fn field_index(hierarchy: &mut Hierarchy<'_>, receiver: &Name, field: &Name) -> Option<usize> {
    let owner = hierarchy.search(receiver, &Goal::Field(field.clone())).ok()?;
    let inherited: usize =
        hierarchy.field_owners(owner.superclass.as_class()?).map(|it| it.fields().len()).sum();
    Some(inherited + owner.field_index(field)?)
}
