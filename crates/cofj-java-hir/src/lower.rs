//! From text to a [`Hir`]. This file has what all parts of the lowering share.
//!
//! The grammar accepts a little more than Java does, so that it need not guess what broken code
//! means. Lowering refuses the rest of what javac's parser refuses.

mod annotations;
mod classes;
mod expressions;
mod layout;
mod literals;
mod members;
mod parts;
mod primaries;
mod statements;
mod switches;
mod top_level;
mod types;
mod variables;
mod words;

use cofj_codes::Code;
use cofj_java_facts::Name;
use cofj_syntax::java::{Element, Tree};
use cofj_syntax::{SyntaxError, SyntaxErrorKind, TextRange, with_stack_for};
use la_arena::{Idx, RawIdx};
use xxhash_rust::xxh3::Xxh3Default;

use self::parts::Parts;
use crate::file::Stored;
use crate::source_map::Place;
use crate::{Hir, List, Node, Nodes, SourceMap};

/// A file, and beside it all that has an offset.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Lowered {
    pub hir: Hir,
    /// In the order of the text.
    pub errors: Vec<SyntaxFault>,
    /// The first use of each feature that is newer than the release asked for.
    pub novelties: Vec<Novelty>,
}

/// A fault that the text alone shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxFault {
    pub code: Code,
    pub range: TextRange,
    pub message: String,
    pub help: Option<String>,
}

/// Syntax that came after Java 8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Novelty {
    /// The first release that has it, other than as a preview.
    pub release: u8,
    /// A plural, such as "text blocks".
    pub feature: &'static str,
    pub range: TextRange,
}

impl From<SyntaxError> for SyntaxFault {
    fn from(SyntaxError { kind, range, message, help }: SyntaxError) -> SyntaxFault {
        let code = match kind {
            SyntaxErrorKind::Grammar => Code::SyntaxError,
            SyntaxErrorKind::Encoding => Code::InvalidEncoding,
            SyntaxErrorKind::Depth => Code::LimitExceeded,
        };
        SyntaxFault { code, range, message, help }
    }
}

/// Parses and lowers a file. `file_stem` names the class of a compact source file, and is refused
/// then unless it is an identifier or empty. `release` decides which words are names.
pub fn lower(text: &str, file_stem: Name, release: u8) -> Lowered {
    run(text, file_stem, release, None)
}

/// Like [`lower`], with the same numbers for all nodes.
pub fn lower_with_map(text: &str, file_stem: Name, release: u8) -> (Lowered, SourceMap) {
    let mut map = SourceMap::default();
    let lowered = run(text, file_stem, release, Some(&mut map));
    map.finish(text);
    (lowered, map)
}

fn run(text: &str, file_stem: Name, release: u8, map: Option<&mut SourceMap>) -> Lowered {
    let mut tree = cofj_syntax::java::parse(text, release);
    let parser_errors = std::mem::take(&mut tree.errors);
    let mut lowering = Lowering {
        text,
        tree: &tree,
        release,
        // These shares of the tree are enough for most files.
        hir: Hir {
            exprs: Nodes::with_capacity(tree.size() / 4),
            stmts: Nodes::with_capacity(tree.size() / 12),
            types: Nodes::with_capacity(tree.size() / 8),
            vars: Nodes::with_capacity(tree.size() / 24),
            ..Hir::default()
        },
        errors: Vec::new(),
        novelties: Vec::new(),
        map,
        pending: Vec::with_capacity(64),
        depth: 0,
        outside: Xxh3Default::new(),
        hashed: 0,
        frame: Xxh3Default::new(),
        framed: 0,
    };
    lowering.file(file_stem);
    lowering.frame.update(&text.as_bytes()[lowering.framed..]);
    lowering.hir.frame_fingerprint = lowering.frame.digest128();
    let Lowering { mut hir, mut errors, mut novelties, mut outside, hashed, .. } = lowering;
    outside.update(&text.as_bytes()[hashed..]);
    hir.fingerprint = outside.digest128();
    hir.type_annotations.sort_unstable();
    hir.shrink_to_fit();
    errors.retain(|it| !tree.is_guessed(it.range.start()));
    errors.extend(parser_errors.into_iter().map(SyntaxFault::from));
    errors.sort_by_key(|it| it.range.start());
    novelties.sort_by_key(|it| it.range.start());
    Lowered { hir, errors, novelties }
}

struct Lowering<'a> {
    text: &'a str,
    tree: &'a Tree<'a>,
    release: u8,
    hir: Hir,
    errors: Vec<SyntaxFault>,
    novelties: Vec<Novelty>,
    map: Option<&'a mut SourceMap>,
    /// The items of the lists that are being built, of whatever kind, the innermost last.
    pending: Vec<RawIdx>,
    depth: usize,
    /// The hash of the text outside blocks, up to the offset `hashed`.
    outside: Xxh3Default,
    hashed: usize,
    /// The hash of the text outside methods, up to the offset `framed`.
    frame: Xxh3Default,
    framed: usize,
}

impl<'a> Lowering<'a> {
    #[inline]
    fn parts(&self, node: &Element) -> Parts<'a> {
        Parts(self.tree.children(node))
    }

    #[inline(always)]
    fn alloc<T: Stored>(&mut self, node: T, place: Place) -> Idx<T>
    where
        Idx<T>: Into<Node>,
    {
        let id = T::nodes(&mut self.hir).arena.alloc(node);
        self.record(id, place);
        id
    }

    #[inline(always)]
    fn record(&mut self, node: impl Into<Node>, place: Place) {
        if let Some(map) = &mut self.map {
            map.record(node.into(), place);
        }
    }

    /// The number that the next node of a kind will have.
    fn next_id<T: Stored>(&mut self) -> Idx<T> {
        Idx::from_raw(RawIdx::from_u32(T::nodes(&mut self.hir).arena.len() as u32))
    }

    #[inline]
    fn list<T: Stored>(
        &mut self,
        items: impl IntoIterator<Item = &'a Element>,
        mut lower: impl FnMut(&mut Self, &'a Element) -> Idx<T>,
    ) -> List<T> {
        let start = self.pending.len();
        for item in items {
            let id = lower(self, item);
            self.pending.push(id.into_raw());
        }
        self.finish_list(start)
    }

    /// Makes a list of the pending items from `start` on.
    #[inline]
    fn finish_list<T: Stored>(&mut self, start: usize) -> List<T> {
        let items = self.pending[start..].iter().map(|&it| Idx::from_raw(it));
        let list = T::nodes(&mut self.hir).list_of(items);
        self.pending.truncate(start);
        list
    }

    /// Runs a step through which lowering recurses.
    #[inline]
    fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        let result = with_stack_for(self.depth, || step(self));
        self.depth -= 1;
        result
    }

    #[cold]
    fn refuse(&mut self, range: TextRange, message: impl Into<String>) -> &mut SyntaxFault {
        let message = message.into();
        self.errors.push_mut(SyntaxFault { code: Code::SyntaxError, range, message, help: None })
    }

    /// `range`, unless the first of these parts, where javac shows the fault, is on another line.
    fn shown_by(&self, range: TextRange, parts: Parts<'_>) -> TextRange {
        let Some(part) = parts.0.first() else { return range };
        let between = TextRange::empty(range.start()).cover_offset(part.range.start());
        if self.text[between].contains(['\n', '\r']) { part.range } else { range }
    }

    /// Notes the use of a feature that came with `release`.
    #[inline]
    fn uses(&mut self, release: u8, feature: &'static str, range: TextRange) {
        if self.release >= release {
            return;
        }
        match self.novelties.iter_mut().find(|it| it.feature == feature) {
            Some(first) if range.start() < first.range.start() => first.range = range,
            Some(_) => {}
            None => self.novelties.push(Novelty { release, feature, range }),
        }
    }
}

impl SyntaxFault {
    fn help(&mut self, help: impl Into<String>) -> &mut SyntaxFault {
        self.help = Some(help.into());
        self
    }
}
