//! A class in source: what its text says at once, and cells for what is solved on demand.

use std::sync::OnceLock;

use cofj_java_facts::{ClassId, Listing, Name, Outline, Question};
use cofj_java_hir::{ClassDeclId, ClassKind, Hir, Member};
use rustc_hash::FxHashMap;

use crate::fact::{FactCell, FactKey, Stage};
use crate::source::FileId;

pub(crate) struct SourceClass {
    pub(crate) file: FileId,
    pub(crate) decl: ClassDeclId,
    pub(crate) outline: Outline,
    /// Whether its package has it: it is top-level, and not the class of a compact source file.
    pub(crate) is_nameable: bool,
    /// Of the member classes, in the order of the text.
    pub(crate) member_names: Box<[Name]>,
    /// By the number of their name.
    member_classes: Box<[(Name, ClassId)]>,
    /// One for each of [`STAGES`].
    cells: [FactCell; 4],
    /// The fields with an initializer. Few classes are ever asked for a constant.
    constants: OnceLock<FxHashMap<Name, Initialized>>,
}

struct Initialized {
    /// Its place among the members, which an edit inside a body does not move.
    member: usize,
    cell: FactCell,
}

const STAGES: [Stage; 4] = [Stage::Parents, Stage::Header, Stage::Members, Stage::AnnotationRules];

#[inline]
fn cell_index(stage: Stage) -> usize {
    (stage as usize).min(3)
}

/// The member classes of a class. Of two with one name, the first counts.
pub(crate) fn member_classes(hir: &Hir, class: ClassDeclId) -> Vec<(ClassDeclId, ClassId)> {
    let mut seen = rustc_hash::FxHashSet::default();
    let identified = |member: &Member| match *member {
        Member::Class(decl) => Some((decl, hir[decl].id.filter(|&id| seen.insert(id))?)),
        _ => None,
    };
    hir[class].members.iter().filter_map(identified).collect()
}

impl SourceClass {
    /// `members` are its [`member_classes`].
    pub(crate) fn new(
        file: FileId,
        hir: &Hir,
        decl: ClassDeclId,
        members: &[(ClassDeclId, ClassId)],
    ) -> SourceClass {
        let mut member_classes: Box<[_]> =
            members.iter().map(|&(member, id)| (hir[member].name, id)).collect();
        let member_names = member_classes.iter().map(|it| it.0).collect();
        member_classes.sort_by_key(|it| it.0.index());
        let (outline, cells) = (cofj_java_rules::outline(hir, decl), Default::default());
        let constants = OnceLock::new();
        let is_nameable = hir[decl].member_of.is_none() && hir[decl].kind != ClassKind::Implicit;
        SourceClass {
            file,
            decl,
            outline,
            is_nameable,
            member_names,
            member_classes,
            cells,
            constants,
        }
    }

    pub(crate) fn member_class(&self, name: Name) -> Option<ClassId> {
        let found = self.member_classes.binary_search_by_key(&name.index(), |it| it.0.index());
        Some(self.member_classes[found.ok()?].1)
    }

    /// The cell of any stage but that of constants.
    #[inline]
    pub(crate) fn stage(&self, stage: Stage) -> &FactCell {
        &self.cells[cell_index(stage)]
    }

    /// The place among the members of a field that has an initializer, and the cell of its value.
    pub(crate) fn initialized(&self, hir: &Hir, field: Name) -> Option<(usize, &FactCell)> {
        self.constants(hir).get(&field).map(|it| (it.member, &it.cell))
    }

    fn constants(&self, hir: &Hir) -> &FxHashMap<Name, Initialized> {
        self.constants.get_or_init(|| {
            // Going backwards leaves the first of two fields with one name.
            let members = hir[self.decl].members.iter().enumerate().rev();
            let initialized = members.filter_map(|(member, &it)| match it {
                Member::Field(var) if hir[var].init.is_some() => {
                    Some((hir[var].name, Initialized { member, cell: FactCell::new() }))
                }
                _ => None,
            });
            initialized.collect()
        })
    }

    pub(crate) fn cell(&self, key: FactKey) -> Option<&FactCell> {
        match key.stage {
            Stage::Constant => Some(&self.constants.get()?.get(&key.field)?.cell),
            stage => Some(self.stage(stage)),
        }
    }

    pub(crate) fn cell_mut(&mut self, key: FactKey) -> Option<&mut FactCell> {
        match key.stage {
            Stage::Constant => Some(&mut self.constants.get_mut()?.get_mut(&key.field)?.cell),
            stage => Some(&mut self.cells[cell_index(stage)]),
        }
    }

    /// The facts that have been solved. Nothing can have asked about the others.
    pub(crate) fn solved(&self, class: ClassId) -> impl Iterator<Item = FactKey> {
        let constants = self.constants.get().into_iter().flat_map(FxHashMap::keys);
        let keys = STAGES.into_iter().map(move |stage| FactKey::new(class, stage));
        let keys = keys.chain(constants.map(move |&field| FactKey::constant(class, field)));
        keys.filter(|&key| self.cell(key).is_some_and(|cell| cell.get().is_some()))
    }

    /// Takes over the facts of an earlier revision, to be kept or compared. Calls `fail` with each
    /// question that the two texts answer differently with nothing solved.
    pub(crate) fn succeed(
        &mut self,
        old: SourceClass,
        class: ClassId,
        hir: &Hir,
        fail: &mut dyn FnMut(Question),
    ) {
        if self.outline != old.outline {
            fail(Question::Outline(class));
        }
        if self.member_names != old.member_names {
            fail(Question::Names(class, Listing::Classes));
            let names = self.member_names.iter().chain(&old.member_names);
            let changed = names.filter(|&&name| self.member_class(name) != old.member_class(name));
            changed.for_each(|&name| fail(Question::MemberClass(class, name)));
        }
        self.cells = old.cells;
        let Some(mut before) = old.constants.into_inner() else { return };
        self.constants(hir);
        for (&field, now) in self.constants.get_mut().into_iter().flatten() {
            match before.remove(&field) {
                Some(before) => now.cell = before.cell,
                None => fail(Question::Constant(class, field)),
            }
        }
        before.into_keys().for_each(|field| fail(Question::Constant(class, field)));
    }
}
