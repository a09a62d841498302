//! What keeps a Java name from being renamed.

use cofj_calculus::Name;
use cofj_check::program_table;
use cofj_hir::{File, Piece, TextRange, pieces, source_map};
use cofj_syntax::SyntaxKind;

use crate::Analysis;
use crate::occurrences::Symbol;

impl<'db> Analysis<'db> {
    /// Every Java piece whose text holds this.
    fn java_pieces_with(self, name: &str) -> impl Iterator<Item = Piece<'db>> {
        let files =
            self.program.files(self.db).into_iter().filter(move |it| it.source(self.db).is_java());
        let pieces = files.flat_map(move |file| pieces(self.db, file)).copied();
        pieces.filter(move |piece| piece.source(self.db).0.text().contains(name))
    }

    /// Where a word stands in a piece, other than in the name of a package.
    fn places_of(self, piece: Piece<'db>, word: &str) -> Vec<TextRange> {
        let (text, map) = (piece.source(self.db).0.text(), source_map(self.db, piece));
        let is_package = |range: TextRange| {
            range.end() <= map.class.range.start()
                && word.starts_with(char::is_lowercase)
                && !text[..range.start().into()]
                    .rsplit(';')
                    .next()
                    .is_some_and(|it| it.contains("static"))
        };
        let tokens = cofj_syntax::java::tokenize(text).into_iter();
        let places =
            tokens.filter(|&(kind, range)| kind == SyntaxKind::Ident && text[range] == *word);
        places.map(|(_, range)| range).filter(|&range| !is_package(range)).collect()
    }

    /// A file in which the name stands somewhere that was not understood.
    pub(crate) fn hidden_in_java(self, symbol: &Symbol<'db>) -> Option<File> {
        let name = symbol.name().simple();
        let scope = match symbol {
            Symbol::Parameter { site, .. } => {
                Some((site.piece, site.method_source(self.db)?.range))
            }
            _ => None,
        };
        let pieces =
            self.java_pieces_with(name).filter(|&it| scope.is_none_or(|(piece, _)| piece == it));
        let mut hiding = pieces.filter(|&piece| {
            let known = self.occurrences(piece);
            let is_known = |range: &TextRange| {
                known.binary_search_by_key(&range.start(), |it| it.range.start()).is_ok()
            };
            let is_in_scope =
                |range: &TextRange| scope.is_none_or(|it| it.1.contains_range(*range));
            self.places_of(piece, name).iter().any(|range| is_in_scope(range) && !is_known(range))
        });
        hiding.next().map(|piece| piece.file(self.db))
    }

    /// Why the new name could change what some name means.
    pub(crate) fn java_clash(self, symbol: &Symbol<'db>, new: &Name) -> Option<String> {
        let table = program_table(self.db, self.program);
        let owners = match symbol {
            Symbol::Class(_) => {
                let user = self
                    .java_pieces_with(new.as_str())
                    .find(|&it| !self.places_of(it, new.as_str()).is_empty())?;
                return Some(format!(
                    "`{}` already uses the name `{new}`",
                    user.file(self.db).path(self.db)
                ));
            }
            Symbol::Parameter { site, .. } => {
                let method = site.method_source(self.db)?.range;
                let is_used = self
                    .places_of(site.piece, new.as_str())
                    .iter()
                    .any(|&it| method.contains_range(it));
                return is_used.then(|| format!("this method already uses the name `{new}`"));
            }
            Symbol::Field { owner, .. } => [owner.clone()].into_iter().collect(),
            Symbol::Method { owner, name } => self.java_family(owner, name),
        };
        let is_field = matches!(symbol, Symbol::Field { .. });
        let mut hierarchy = self.hierarchy();
        let clashes = table.iter().filter(|it| it.facts.java.is_some()).filter_map(|class| {
            let lineage = hierarchy.java().lineage(&class.facts);
            lineage.iter().find(|it| owners.contains(&it.name))?;
            let holder = lineage.iter().find(|it| {
                if is_field { it.field(new).is_some() } else { it.method(new).is_some() }
            });
            match holder {
                Some(holder) => Some(format!("`{}` already has a member `{new}`", holder.name)),
                // A parameter would capture the field's bare name.
                None if is_field => self.captures(class.piece, symbol, new).then(|| {
                    format!("a parameter in `{}` is already named `{new}`", class.facts.name)
                }),
                None => None,
            }
        });
        clashes.min()
    }

    fn captures(self, piece: Piece<'db>, field: &Symbol<'db>, new: &Name) -> bool {
        let (text, found) = (piece.source(self.db).0.text(), self.occurrences(piece));
        let is_bare = |range: TextRange| !text[..range.start().into()].trim_end().ends_with('.');
        let mut methods = found.iter().filter_map(|it| match &it.symbol {
            Symbol::Parameter { site, name } if name == new => {
                Some(site.method_source(self.db)?.range)
            }
            _ => None,
        });
        methods.any(|method| {
            found.iter().any(|it| {
                it.symbol == *field && method.contains_range(it.range) && is_bare(it.range)
            })
        })
    }
}
