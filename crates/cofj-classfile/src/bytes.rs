//! A cursor over the big-endian numbers and counted lists that a class file is made of (JVMS 4.1).

use crate::damage::Result;

const CUT_SHORT: &str = "it is cut short";

#[derive(Clone, Copy)]
pub(crate) struct Bytes<'a>(pub(crate) &'a [u8]);

impl<'a> Bytes<'a> {
    pub(crate) fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).ok_or(CUT_SHORT)
    }

    pub(crate) fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let (first, rest) = self.0.split_first_chunk().ok_or(CUT_SHORT)?;
        self.0 = rest;
        Ok(*first)
    }

    pub(crate) fn u8(&mut self) -> Result<u8> {
        self.array().map(u8::from_be_bytes)
    }

    pub(crate) fn u16(&mut self) -> Result<u16> {
        self.array().map(u16::from_be_bytes)
    }

    pub(crate) fn u32(&mut self) -> Result<u32> {
        self.array().map(u32::from_be_bytes)
    }

    /// A count, and then that many items.
    pub(crate) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Bytes<'a>) -> Result<T>,
    ) -> Result<Vec<T>> {
        (0..self.u16()?).map(|_| item(self)).collect()
    }

    /// A count, and then that many items, of which nothing is kept.
    pub(crate) fn each(&mut self, item: impl FnMut(&mut Bytes<'a>) -> Result<()>) -> Result<()> {
        self.list(item).map(drop)
    }
}
