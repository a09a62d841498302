//! Shares tokens, and nodes of one token, between the trees of a thread.
//!
//! Unlike rowan's cache this one has a fixed size, so a long editing session does not grow it.

use std::cell::RefCell;

use rowan::{GreenNode, GreenToken, NodeOrToken, TextRange};

use crate::SyntaxKind;

pub(super) struct Leaves(Box<[Option<Leaf>; 1 << SLOT_BITS]>);

const SLOT_BITS: u32 = 9;

struct Leaf {
    key: u128,
    token: GreenToken,
    /// The last node that was made of this token alone.
    parent: Option<GreenNode>,
}

impl Leaves {
    pub(super) fn with<R>(build: impl FnOnce(&mut Leaves) -> R) -> R {
        thread_local! {
            static LEAVES: RefCell<Leaves> =
                RefCell::new(Leaves(Box::new([const { None }; 1 << SLOT_BITS])));
        }
        LEAVES.with_borrow_mut(build)
    }

    #[inline]
    pub(super) fn token(&mut self, text: &str, token: (SyntaxKind, TextRange)) -> GreenToken {
        self.leaf(text, token).map_or_else(|| new_token(text, token), |leaf| leaf.token.clone())
    }

    /// A node whose only child is the token.
    #[inline]
    pub(super) fn node(
        &mut self,
        kind: SyntaxKind,
        text: &str,
        token: (SyntaxKind, TextRange),
    ) -> GreenNode {
        let around = |token| GreenNode::new(kind.into(), [NodeOrToken::Token(token)]);
        match self.leaf(text, token) {
            None => around(new_token(text, token)),
            Some(Leaf { parent: Some(parent), .. }) if parent.kind() == kind.into() => {
                parent.clone()
            }
            Some(leaf) => leaf.parent.insert(around(leaf.token.clone())).clone(),
        }
    }

    #[inline(always)]
    fn leaf(&mut self, text: &str, token: (SyntaxKind, TextRange)) -> Option<&mut Leaf> {
        let key = key(text, token)?;
        let hash = (key as u64 ^ (key >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let slot = &mut self.0[(hash >> (64 - SLOT_BITS)) as usize];
        if slot.as_ref().is_none_or(|leaf| leaf.key != key) {
            replace(slot, key, new_token(text, token));
        }
        slot.as_mut()
    }
}

/// The text, its length and its kind in one number, if they fit.
#[inline(always)]
fn key(text: &str, (kind, range): (SyntaxKind, TextRange)) -> Option<u128> {
    /// For each length, the bits that are the text's.
    const MASKS: [u128; 15] = {
        let (mut masks, mut length) = ([0; 15], 0);
        while length < masks.len() {
            masks[length] = (1 << (8 * length)) - 1;
            length += 1;
        }
        masks
    };
    let (rest, length) = (&text.as_bytes()[range.start().into()..], usize::from(range.len()));
    let mask = MASKS.get(length)?;
    let bytes = rest.first_chunk().copied().unwrap_or_else(|| padded(rest));
    Some(u128::from_le_bytes(bytes) & mask | (length as u128) << 112 | (kind as u128) << 120)
}

#[cold]
fn padded(end_of_text: &[u8]) -> [u8; 16] {
    let mut bytes = [0; 16];
    bytes[..end_of_text.len()].copy_from_slice(end_of_text);
    bytes
}

#[inline(never)]
fn new_token(text: &str, (kind, range): (SyntaxKind, TextRange)) -> GreenToken {
    GreenToken::new(kind.into(), &text[range])
}

#[inline(never)]
fn replace(slot: &mut Option<Leaf>, key: u128, token: GreenToken) {
    *slot = Some(Leaf { key, token, parent: None });
}

// A kind has one byte of the key.
const _: () = assert!(size_of::<SyntaxKind>() == 1);
