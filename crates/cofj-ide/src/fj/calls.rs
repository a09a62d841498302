//! Signature help. It reads the tokens before the cursor, because a call that is being typed has no
//! closing parenthesis and so no tree to speak of.

use cofj_base::{File, TextRange, TextSize};
use cofj_calculus::Name;
use cofj_calculus::hierarchy::Goal;
use cofj_check::expression_types;
use cofj_syntax::{SyntaxKind, tokenize};

use super::{Analysis, Cursor};
use crate::Signature;

impl<'db> Analysis<'db> {
    /// The tokens of the piece that start before the cursor, without whitespace.
    pub(super) fn tokens_before(self, cursor: Cursor<'db>) -> Vec<(SyntaxKind, TextRange)> {
        let tokens = tokenize(cursor.piece.source(self.db).0.text());
        tokens
            .take_while(|(_, range)| range.start() < cursor.offset)
            .filter(|it| it.0 != SyntaxKind::Whitespace)
            .collect()
    }

    /// The class of what comes before a dot.
    pub(super) fn receiver_of(self, piece: cofj_hir::Piece<'db>, dot: TextRange) -> Option<Name> {
        let receiver = |site: cofj_check::Site<'db>, id: cofj_hir::ExprId| {
            let first = site.method(self.db)?.def(self.db).body.exprs[id].parts().next()?;
            (site.method_source(self.db)?.exprs[first].range.end() <= dot.start()).then_some(first)
        };
        let cursor = Cursor { piece, offset: dot.start() };
        let (site, access) = self.expr_at(cursor, |site, id, range| {
            range.contains_range(dot) && receiver(site, id).is_some()
        })?;
        expression_types(self.db, self.program, site).get(receiver(site, access)?).cloned()
    }

    /// The innermost call around the offset, and the index of the argument that the offset is in.
    pub(crate) fn signature_help(self, file: File, offset: TextSize) -> Option<(Signature, usize)> {
        use SyntaxKind::*;
        let cursor = self.cursor(file, offset);
        let name = |range: TextRange| Name::new(&cursor.piece.source(self.db).0.text()[range]);
        let mut tokens = self.tokens_before(cursor);
        tokens.retain(|(kind, _)| !kind.is_trivia());
        let (mut closed, mut commas) = (0, 0);
        while let Some((kind, _)) = tokens.pop() {
            match (kind, &tokens[..]) {
                (Semicolon | LBrace | RBrace, _) => return None,
                (RParen, _) => closed += 1,
                (LParen, _) if closed > 0 => closed -= 1,
                (Comma, _) if closed == 0 => commas += 1,
                (LParen, &[.., (NewKw, _), (Ident, class)]) => {
                    self.declaration(&name(class))?;
                    return Some((self.constructor_signature(&name(class)), commas));
                }
                (LParen, &[.., (Dot, dot), (Ident, method)]) => {
                    let receiver = self.receiver_of(cursor.piece, dot)?;
                    let owner =
                        self.hierarchy().search(&receiver, &Goal::Method(name(method))).ok()?;
                    return Some((
                        self.method_signature(&owner.name, owner.method_index(&name(method))?)?,
                        commas,
                    ));
                }
                (LParen, [.., (SuperKw, _)]) => {
                    let superclass = self
                        .declaration(cursor.piece.name(self.db))?
                        .1
                        .facts
                        .superclass
                        .as_class()?;
                    return Some((self.constructor_signature(superclass), commas));
                }
                _ => {}
            }
        }
        None
    }
}
