//! Renaming, which is refused if it could change what any name means.

use cofj_base::{File, Source, Span, TextSize};
use cofj_calculus::Name;
use cofj_calculus::hierarchy::Goal;
use cofj_check::program_table;
use cofj_hir::{Piece, items, pieces, source_map};

use super::Analysis;
use super::occurrences::Symbol;

impl<'db> Analysis<'db> {
    /// The name at the offset, or why it cannot be renamed.
    pub(crate) fn prepare_rename(self, file: File, offset: TextSize) -> Result<Span, String> {
        self.renamable(file, offset).map(|(span, _)| span)
    }

    fn renamable(self, file: File, offset: TextSize) -> Result<(Span, Symbol<'db>), String> {
        let (span, symbol) =
            self.symbol_at(file, offset).ok_or("there is no name of a declaration here")?;
        match self.declared_at(&symbol) {
            Some(_) => Ok((span, self.topmost(symbol))),
            None => Err(format!("`{}` is not declared in this program", symbol.name())),
        }
    }

    /// The places to replace with the new name, or why there are none.
    pub(crate) fn rename(
        self,
        file: File,
        offset: TextSize,
        new: &str,
    ) -> Result<Vec<Span>, String> {
        let (_, symbol) = self.renamable(file, offset)?;
        if !cofj_syntax::is_name(new) {
            return Err(format!("`{new}` is not a valid name"));
        }
        let new = Name::new(new);
        if let Some(clash) = (new != *symbol.name()).then(|| self.clash(&symbol, &new)).flatten() {
            return Err(clash);
        }
        if let Some(file) = self.hidden_by_syntax_error(&symbol) {
            return Err(format!(
                "a syntax error in `{}` may hide a use of `{}`; mend it first",
                file.path(self.db),
                symbol.name()
            ));
        }
        Ok(self.references(file, offset, true))
    }

    /// A file with a syntax error, in which the name stands somewhere that was not understood.
    fn hidden_by_syntax_error(self, symbol: &Symbol<'db>) -> Option<File> {
        let (db, name) = (self.db, symbol.name().as_str());
        let is_hidden_in = |&piece: &Piece<'db>| {
            let Source::Text(text) = &piece.source(db).0 else { return false };
            let is_in_scope =
                !matches!(symbol, Symbol::Parameter { site, .. } if site.piece != piece);
            is_in_scope
                && items(db, piece).is_malformed
                && !source_map(db, piece).errors.is_empty()
                && {
                    let known: Vec<_> =
                        self.occurrences(piece).into_iter().map(|it| it.range).collect();
                    cofj_syntax::tokenize(text)
                        .any(|(_, range)| text[range] == *name && !known.contains(&range))
                }
        };
        self.program.files(db).into_iter().find(|&file| pieces(db, file).iter().any(is_hidden_in))
    }

    fn clash(self, symbol: &Symbol<'db>, new: &Name) -> Option<String> {
        let (owner, goal, kind) = match symbol {
            Symbol::Class(_) => {
                let is_taken =
                    *new == Name::OBJECT || *new == Name::INT || self.declaration(new).is_some();
                return is_taken.then(|| format!("there is already a class `{new}`"));
            }
            Symbol::Parameter { site, .. } => {
                let is_taken = site.method(self.db)?.def(self.db).params.contains(new);
                return is_taken.then(|| format!("there is already a parameter `{new}`"));
            }
            Symbol::Field { owner, .. } => (owner, Goal::Field(new.clone()), "field"),
            Symbol::Method { owner, .. } => (owner, Goal::Method(new.clone()), "method"),
        };
        // Every class that has the member under its old name must lack one of the new name.
        let mut hierarchy = self.hierarchy();
        let holders = program_table(self.db, self.program).iter().filter_map(|class| {
            hierarchy.search(&class.facts.name, &Goal::Class(owner.clone())).ok()?;
            Some(&hierarchy.search(&class.facts.name, &goal).ok()?.name)
        });
        if let Some(holder) = holders.min() {
            return Some(format!("class `{holder}` already has a {kind} `{new}`"));
        }
        let constructor =
            self.declaration(owner)?.1.constructor.as_ref().filter(|_| kind == "field")?;
        let is_taken = constructor.params.iter().any(|(name, _)| name == new);
        is_taken.then(|| format!("the constructor of `{owner}` already has a parameter `{new}`"))
    }
}
