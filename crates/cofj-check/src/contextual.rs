//! The paper's T rules (figure 3) over a class table: the oracle for the other engines, and their
//! baseline. It shares the parser, the items and the wording with them, and no typing logic.
//!
//! A type is a class name, or `None` for whatever is in error.

mod class_table;

use cofj_base::Db;
use cofj_calculus::{ClassFacts, Constructor, Name, Type};
use cofj_hir::{Expr, ExprId, Method, MethodDef, MethodKind, Piece, items};
use la_arena::ArenaMap;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) use self::class_table::declarations;
use self::class_table::{ClassTable, Lookup};
use crate::fault::Fault;
use crate::{Part, Program, Site};

type Ty = Option<Name>;

fn ty(declared: &Type) -> Ty {
    declared.as_class().cloned()
}

/// T-Program: every class is OK under the table of all classes.
pub(crate) fn program_faults(db: &dyn Db, program: Program) -> Vec<(Site<'_>, Fault)> {
    let of_piece = |&piece| {
        let faults = check_piece(db, program, piece).iter();
        faults.map(move |(part, fault)| (Site { piece, part: *part }, fault.clone()))
    };
    declarations(db, program).pieces.iter().flat_map(of_piece).collect()
}

/// T-Class, and the main expression after the class.
#[salsa::tracked(returns(deref))]
pub(crate) fn check_piece<'db>(
    db: &'db dyn Db,
    program: Program,
    piece: Piece<'db>,
) -> Vec<(Part, Fault)> {
    let (table, items) = (ClassTable::new(db, program), items(db, piece));
    let mut faults = Vec::new();
    let mut check = |part, method, this| {
        let of_method = &check_method(db, program, method, this).faults;
        faults.extend(of_method.iter().map(|fault| (part, fault.clone())));
    };
    let class = items.class.as_ref().filter(|class| table.is_first(&class.facts.name, piece));
    for (index, &method) in class.iter().flat_map(|class| class.methods.iter().enumerate()) {
        check(Part::Method(index), method, Some(piece));
    }
    if let Some(main) = items.main {
        check(Part::Main, main, None);
    }
    let mut header = class.map_or(Vec::new(), |class| check_header(&table, class));
    if class.is_none() && items.class.is_some() {
        header.push(Fault::DuplicateClass);
    } else if items.is_malformed {
        header.push(Fault::Malformed);
    }
    faults.extend(header.into_iter().map(|fault| (Part::Header, fault)));
    faults
}

fn check_header(table: &ClassTable<'_>, class: &cofj_hir::Class<'_>) -> Vec<Fault> {
    let facts = &*class.facts;
    let superclass = ty(&facts.superclass);
    let mut faults = Vec::new();
    let is_on_cycle = table.is_on_cycle(facts);
    faults.extend(is_on_cycle.then_some(Fault::Cycle));
    faults.extend(table.is_unknown(&superclass).then_some(Fault::UnknownSuperclass));
    faults.extend(table.is_built_in_int(&superclass).then_some(Fault::ExtendsInt));
    for (index, field) in facts.fields().iter().enumerate() {
        faults.extend(table.is_unknown(&ty(&field.ty)).then_some(Fault::UnknownFieldClass(index)));
    }
    for (index, field) in facts.distinct_fields().filter(|_| !is_on_cycle) {
        let is_hiding = matches!(table.field(&superclass, &field.name), Lookup::Found(_));
        faults.extend(is_hiding.then_some(Fault::HiddenField(index)));
    }
    for (index, mention) in class.constructor_mentions().enumerate() {
        faults.extend(
            table.is_unknown(&ty(mention)).then_some(Fault::UnknownConstructorClass(index)),
        );
    }
    if class.constructor.as_ref().is_some_and(|it| !is_canonical(table, facts, it)) {
        faults.push(Fault::InvalidConstructor);
    }
    faults
}

/// `K = C(D̄' ḡ, C̄' f̄) { super(ḡ); this.f̄ = f̄ }`, where `fields(D) = D.init(D̄')`.
fn is_canonical(table: &ClassTable<'_>, class: &ClassFacts, k: &Constructor) -> bool {
    let fields = class.fields();
    let Some((g, f)) = k.params.split_at_checked(k.super_args.len()) else { return false };
    let assigned = k.assignments.iter().filter(|(field, value)| Some(field) == value.as_ref());
    let assigned: FxHashSet<&Name> = assigned.map(|(field, _)| field).collect();
    let takes_inherited = match table.fields(&ty(&class.superclass)) {
        Lookup::Found(inherited) => table.are_same(g.iter().map(|(_, ty)| ty), inherited),
        Lookup::Missing | Lookup::Unknown => true,
    };
    k.name == class.name
        && takes_inherited
        && g.iter().zip(&k.super_args).all(|((name, _), arg)| Some(name) == arg.as_ref())
        && f.iter().map(|(name, _)| name).eq(fields.iter().map(|field| &field.name))
        && table.are_same(f.iter().map(|(_, ty)| ty), fields.iter().map(|field| &field.ty))
        && k.assignments.len() == fields.len()
        && fields.iter().all(|field| assigned.contains(&field.name))
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Checked {
    pub(crate) types: ArenaMap<ExprId, Ty>,
    faults: Vec<Fault>,
}

/// T-Method, for a method of the class in `this`, or a main expression.
#[salsa::tracked]
pub(crate) fn check_method<'db>(
    db: &'db dyn Db,
    program: Program,
    method: Method<'db>,
    this: Option<Piece<'db>>,
) -> Checked {
    let (table, def) = (ClassTable::new(db, program), method.def(db));
    let class = this.and_then(|piece| items(db, piece).class.as_ref());
    // In reverse, so that the first parameter of a name counts.
    let params = def.params.iter().zip(&*def.signature).rev().map(|(x, c)| (x.clone(), ty(c)));
    let context = params.chain(class.map(|it| (Name::THIS, Some(it.facts.name.clone())))).collect();
    let types = ArenaMap::with_capacity(def.body.exprs.len());
    let mut checker =
        Checker { table, def, context, checked: Checked { types, faults: Vec::new() } };
    for (id, expr) in def.body.exprs.iter() {
        let ty = checker.expr(id, expr);
        checker.checked.types.insert(id, ty);
    }
    let Checker { table, mut checked, .. } = checker;

    for (index, class) in def.signature.iter().enumerate() {
        checked
            .faults
            .extend(table.is_unknown(&ty(class)).then_some(Fault::UnknownSignatureClass(index)));
    }
    let result = def.signature.last().and_then(ty);
    if let Some((found, _)) = table.misfit(&checked.types[def.body.root], &result) {
        checked.faults.push(Fault::Returned { found });
    }
    if let Some(class) = class.filter(|_| def.kind == MethodKind::Whole)
        && let Lookup::Found(inherited) = table.mtype(&ty(&class.facts.superclass), method.name(db))
        && !table.are_same(&*def.signature, inherited)
        && class
            .facts
            .method_index(method.name(db))
            .is_some_and(|first| class.methods[first] == method)
        && !table.is_on_cycle(&class.facts)
    {
        checked.faults.push(Fault::InvalidOverride);
    }
    checked
}

/// `Γ; CT ⊢ e : C`
struct Checker<'db> {
    table: ClassTable<'db>,
    def: &'db MethodDef,
    context: FxHashMap<Name, Ty>,
    checked: Checked,
}

impl Checker<'_> {
    fn expr(&mut self, at: ExprId, expr: &Expr) -> Ty {
        if self.table.is_unknown(&expr.class().cloned()) {
            self.fault(Fault::UnknownClass(at));
        }
        match expr {
            Expr::Var(name) => self.variable(at, name),
            Expr::Field { receiver, name } => self.field(at, self.type_of(*receiver), name),
            Expr::Call { receiver, name, args } => {
                self.invoke(at, self.type_of(*receiver), name, args)
            }
            Expr::New { class, args } => self.new_object(at, ty(class), args),
            Expr::Cast { class, operand } => self.cast(at, self.type_of(*operand), ty(class)),
            Expr::Literal(_) => self.int(at, &[]),
            Expr::Sum(operands) => self.int(at, operands),
            Expr::Broken { .. } => None,
        }
    }

    /// T-Var: `Γ(x) = C`.
    fn variable(&mut self, at: ExprId, name: &Name) -> Ty {
        match self.context.get(name) {
            Some(ty) => ty.clone(),
            None if self.def.kind == MethodKind::Partial => None,
            None => self.fault(Fault::UnknownVariable(at)),
        }
    }

    /// T-Field: `field(f, C, CT) = C'`.
    fn field(&mut self, at: ExprId, receiver: Ty, name: &Name) -> Ty {
        match self.table.field(&receiver, name) {
            Lookup::Found(declared) => ty(declared),
            Lookup::Missing => self.fault(Fault::UnknownMember { at, receiver: receiver? }),
            Lookup::Unknown => None,
        }
    }

    /// T-Invk: `mtype(m, C, CT) = D̄ → C'` and `C̄ <: D̄`.
    fn invoke(&mut self, at: ExprId, receiver: Ty, name: &Name, args: &[ExprId]) -> Ty {
        match self.table.mtype(&receiver, name) {
            Lookup::Found(signature) => {
                let (result, params) = signature.split_last()?;
                self.arguments(at, receiver?, args, params.iter())?;
                ty(result)
            }
            Lookup::Missing => self.fault(Fault::UnknownMember { at, receiver: receiver? }),
            Lookup::Unknown => None,
        }
    }

    /// T-New: `fields(C, CT) = C.init(D̄)` and `C̄ <: D̄`.
    fn new_object(&mut self, at: ExprId, class: Ty, args: &[ExprId]) -> Ty {
        if self.table.is_built_in_int(&class) {
            self.fault(Fault::NewInt(at));
        } else if let Lookup::Found(params) = self.table.fields(&class) {
            self.arguments(at, class.clone()?, args, params.into_iter());
        }
        class
    }

    /// T-UCast and T-DCast, or else T-SCast.
    fn cast(&mut self, at: ExprId, from: Ty, to: Ty) -> Ty {
        if let (Some((from, _)), Some(_)) =
            (self.table.misfit(&from, &to), self.table.misfit(&to, &from))
        {
            self.fault(Fault::StupidCast { at, from });
        }
        to
    }

    /// A literal and `+` have the type `Int`, and so must the operands.
    fn int(&mut self, at: ExprId, operands: &[ExprId]) -> Ty {
        let int = Some(Name::INT);
        if !self.table.is_built_in_int(&int) {
            return self.fault(Fault::OwnInt(at));
        }
        for (index, &operand) in operands.iter().enumerate() {
            if let Some((found, _)) = self.table.misfit(&self.type_of(operand), &int) {
                self.fault(Fault::Operand { at, index, found });
            }
        }
        int
    }

    /// `C̄ <: D̄`. Returns `None` if the lengths differ.
    fn arguments<'t>(
        &mut self,
        at: ExprId,
        receiver: Name,
        args: &[ExprId],
        params: impl ExactSizeIterator<Item = &'t Type>,
    ) -> Option<()> {
        if args.len() != params.len() {
            self.fault(Fault::ArgumentCount { at, receiver });
            return None;
        }
        for (index, (&arg, param)) in args.iter().zip(params).enumerate() {
            if let Some((found, expected)) = self.table.misfit(&self.type_of(arg), &ty(param)) {
                self.fault(Fault::Argument {
                    at,
                    receiver: receiver.clone(),
                    index,
                    found,
                    expected,
                });
            }
        }
        Some(())
    }

    fn type_of(&self, expr: ExprId) -> Ty {
        self.checked.types[expr].clone()
    }

    /// Records a fault, and returns the type of an expression in error.
    fn fault(&mut self, fault: Fault) -> Ty {
        self.checked.faults.push(fault);
        None
    }
}
