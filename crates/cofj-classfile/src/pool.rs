//! The constant pool (JVMS 4.4). Reading it only finds where each entry starts.

use std::borrow::Cow;
use std::sync::atomic::{AtomicUsize, Ordering};

use cofj_java_facts::{ClassId, Constant, Name, Text};

use crate::MAX_CLASS_SIZE;
use crate::bytes::Bytes;
use crate::damage::Result;

const UTF8: u8 = 1;
const INTEGER: u8 = 3;
const FLOAT: u8 = 4;
const LONG: u8 = 5;
const DOUBLE: u8 = 6;
const CLASS: u8 = 7;
const STRING: u8 = 8;
const MODULE: u8 = 19;
const PACKAGE: u8 = 20;

/// The start of an index that names no entry.
const UNUSED: u32 = u32::MAX;
/// How much text any class may refer to, and how much more for each byte of its file.
const BUDGET: (usize, usize) = (4 << 20, 16);

pub(crate) struct Pool {
    bytes: Vec<u8>,
    starts: Vec<u32>,
    /// How much more text may be looked up. Each of 65,535 members can name the same long text, so
    /// without it a small file could take minutes.
    budget: AtomicUsize,
}

impl Default for Pool {
    fn default() -> Pool {
        Pool { bytes: Vec::new(), starts: vec![UNUSED], budget: BUDGET.0.into() }
    }
}

impl Pool {
    /// Reads a class file up to the end of its pool.
    pub(crate) fn read(file: &mut Bytes<'_>) -> Result<Pool> {
        if file.0.len() > MAX_CLASS_SIZE {
            return Err("it is too large for a class file");
        }
        let budget = BUDGET.0 + BUDGET.1 * file.0.len();
        if file.u32() != Ok(0xCAFE_BABE) {
            return Err("it is not a class file");
        }
        let _version = file.u32()?;
        let count = usize::from(file.u16()?);
        let all = file.0;
        let mut starts = Vec::with_capacity(count + 1);
        starts.push(UNUSED);
        while starts.len() < count {
            starts.push((all.len() - file.0.len()) as u32);
            let size = match file.u8()? {
                UTF8 => file.u16()?.into(),
                CLASS | STRING | 16 | MODULE | PACKAGE => 2,
                15 => 3,
                INTEGER | FLOAT | 9..=12 | 17 | 18 => 4,
                LONG | DOUBLE => {
                    starts.push(UNUSED);
                    8
                }
                _ => return Err("it has a constant of an unknown kind"),
            };
            file.take(size)?;
        }
        Ok(Pool { bytes: all[..all.len() - file.0.len()].to_vec(), starts, budget: budget.into() })
    }

    /// Adds a short ASCII text, for a class that has no file.
    pub(crate) fn push(&mut self, text: &str) -> u16 {
        self.starts.push(self.bytes.len() as u32);
        self.bytes.push(UTF8);
        self.bytes.extend((text.len() as u16).to_be_bytes());
        self.bytes.extend(text.bytes());
        (self.starts.len() - 1) as u16
    }

    fn entry(&self, index: u16, tag: u8) -> Result<Bytes<'_>> {
        let start = self.starts.get(usize::from(index));
        match start.and_then(|&start| self.bytes.get(start as usize..)) {
            Some([found, rest @ ..]) if *found == tag => Ok(Bytes(rest)),
            _ => Err("it refers to a constant that it does not have"),
        }
    }

    /// A text as it is stored, to compare with an ASCII one.
    pub(crate) fn raw(&self, index: u16) -> Result<&[u8]> {
        let mut entry = self.entry(index, UTF8)?;
        let length = entry.u16()?;
        entry.take(length.into())
    }

    fn charged(&self, index: u16) -> Result<&[u8]> {
        let raw = self.raw(index)?;
        let spend = |left: usize| left.checked_sub(raw.len());
        match self.budget.try_update(Ordering::Relaxed, Ordering::Relaxed, spend) {
            Ok(_) => Ok(raw),
            Err(_) => Err("its names and signatures are too long"),
        }
    }

    pub(crate) fn text(&self, index: u16) -> Result<Cow<'_, str>> {
        let raw = self.charged(index)?;
        Ok(match str::from_utf8(raw) {
            Ok(text) => text.into(),
            Err(_) => String::from_utf16_lossy(&utf16(raw)?).into(),
        })
    }

    pub(crate) fn name(&self, index: u16) -> Result<Name> {
        Ok(Name::new(&self.text(index)?))
    }

    /// The internal name of a class, such as `java/util/Map$Entry`.
    pub(crate) fn class_name(&self, index: u16) -> Result<Cow<'_, str>> {
        self.text(self.entry(index, CLASS)?.u16()?)
    }

    pub(crate) fn class(&self, index: u16) -> Result<ClassId> {
        Ok(ClassId::from_internal_name(&self.class_name(index)?))
    }

    pub(crate) fn module(&self, index: u16) -> Result<Name> {
        self.name(self.entry(index, MODULE)?.u16()?)
    }

    pub(crate) fn package(&self, index: u16) -> Result<Name> {
        Ok(Name::new(&self.text(self.entry(index, PACKAGE)?.u16()?)?.replace('/', ".")))
    }

    pub(crate) fn int(&self, index: u16) -> Result<i32> {
        self.entry(index, INTEGER)?.array().map(i32::from_be_bytes)
    }

    /// The value of a field with this descriptor (JVMS 4.7.2). Other types have no constants.
    pub(crate) fn constant(&self, index: u16, descriptor: &[u8]) -> Result<Option<Constant>> {
        Ok(Some(match descriptor {
            b"Z" => Constant::Boolean(self.int(index)? != 0),
            b"B" => Constant::Byte(self.int(index)? as i8),
            b"S" => Constant::Short(self.int(index)? as i16),
            b"C" => Constant::Char(self.int(index)? as u16),
            b"I" => Constant::Int(self.int(index)?),
            b"J" => Constant::Long(i64::from_be_bytes(self.entry(index, LONG)?.array()?)),
            b"F" => Constant::Float(self.entry(index, FLOAT)?.u32()?),
            b"D" => Constant::Double(u64::from_be_bytes(self.entry(index, DOUBLE)?.array()?)),
            b"Ljava/lang/String;" => {
                let raw = self.charged(self.entry(index, STRING)?.u16()?)?;
                Constant::String(Text::from_utf16(utf16(raw)?))
            }
            _ => return Ok(None),
        }))
    }

    /// Reads a table of attributes (JVMS 4.7), and passes on the name and content of each.
    pub(crate) fn attributes<'a>(
        &self,
        file: &mut Bytes<'a>,
        mut visit: impl FnMut(&[u8], Bytes<'a>) -> Result<()>,
    ) -> Result<()> {
        file.each(|file| {
            let name = self.raw(file.u16()?)?;
            let length = file.u32()?;
            visit(name, Bytes(file.take(length as usize)?))
        })
    }
}

/// Decodes modified UTF-8 (JVMS 4.4.7), where each sequence is one unit. A string constant may
/// have half a surrogate pair, so the result cannot be a `String`.
fn utf16(mut raw: &[u8]) -> Result<Vec<u16>> {
    let bits = |byte: u8, count: u32| u16::from(byte) & ((1 << count) - 1);
    let mut units = Vec::with_capacity(raw.len());
    loop {
        let (unit, rest) = match *raw {
            [] => return Ok(units),
            [a @ ..0x80, ref rest @ ..] => (a.into(), rest),
            [a @ 0xC0..0xE0, b @ 0x80..0xC0, ref rest @ ..] => (bits(a, 5) << 6 | bits(b, 6), rest),
            [a @ 0xE0..0xF0, b @ 0x80..0xC0, c @ 0x80..0xC0, ref rest @ ..] => {
                (bits(a, 4) << 12 | bits(b, 6) << 6 | bits(c, 6), rest)
            }
            _ => return Err("it has a text that is not in UTF-8"),
        };
        units.push(unit);
        raw = rest;
    }
}
