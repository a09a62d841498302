//! The run-time image of a JDK, `lib/modules`, as a root.
//!
//! The file has a header, the two tables of a perfect hash from paths to locations, the locations,
//! their strings, and then the contents. Numbers are in the byte order of the JDK's machine.
//!
//! The crates `jimage-rs` and `ristretto_jimage` map the file, and list it only whole, with the names
//! of each of its 30,000 files. Here a name is read only when its package is asked for.

use std::fs::File;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use cofj_classfile::ClassRoot;
use rawzip::{FileReader, ReaderAt};
use rustc_hash::FxHashMap;

use crate::archive::inflate;
use crate::error::{checked_size, invalid};

const MAGIC: u32 = 0xCAFE_DADA;
const HEADER_SIZE: usize = 28;
/// With the length of a name, it bounds the memory for listings. JDK 25 has about 30,000 files.
const MAX_FILES: usize = 1 << 18;
const MAX_NAME_LENGTH: usize = 1024;
const HASH_MULTIPLIER: u32 = 0x0100_0193;
/// A compressed file starts with a magic number, two sizes, the offsets of the method's name and
/// of its settings, and a flag.
const COMPRESSION_HEADER_SIZE: usize = 29;

fn damaged() -> io::Error {
    invalid("the JDK's image is damaged")
}

/// A file in the image. Its names are offsets among the strings.
#[derive(Clone, Copy)]
struct Location {
    module: u64,
    folder: u64,
    name: u64,
    extension: u64,
    offset: u64,
    /// Zero if it is not compressed.
    stored_size: u64,
    size: u64,
}

impl Location {
    /// Each attribute has a byte with its kind and length, and then its value, high byte first.
    /// Taking eight bytes at once spares a branch on the length, and there are strings to run into.
    #[inline]
    fn read(index: &[u8], at: &mut usize) -> Option<Location> {
        let mut values = [0; 9];
        loop {
            let [head, digits @ ..] = *index.get(*at..)?.first_chunk::<9>()?;
            let (kind, length) = (usize::from(head >> 3), usize::from(head & 7) + 1);
            if kind == 0 {
                *at += 1;
                let [_, module, folder, name, extension, offset, stored_size, size, ..] = values;
                return Some(Location {
                    module,
                    folder,
                    name,
                    extension,
                    offset,
                    stored_size,
                    size,
                });
            }
            values[kind.min(8)] = u64::from_be_bytes(digits) >> (64 - 8 * length);
            *at += 1 + length;
        }
    }
}

/// The offsets of the names of each package's classes.
type Packages = FxHashMap<String, Vec<u32>>;

pub(crate) struct Image {
    path: PathBuf,
    file: FileReader,
    number: fn([u8; 4]) -> u32,
    /// All between the header and the contents.
    index: Vec<u8>,
    /// The length of each hash table.
    count: usize,
    locations: Range<usize>,
    modules: FxHashMap<String, Packages>,
}

impl Image {
    pub(crate) fn open(path: &Path) -> io::Result<Image> {
        let file = FileReader::from(File::open(path)?);
        let header = read_at(&file, 0, HEADER_SIZE as u64)?;
        let number = if header[0] == 0xCA { u32::from_be_bytes } else { u32::from_le_bytes };
        let word = |index: usize| number(header.as_chunks().0[index]);
        if word(0) != MAGIC {
            return Err(damaged());
        }
        if word(1) >> 16 != 1 {
            return Err(invalid("the JDK's image has a newer format than cofj knows"));
        }
        let [count, locations, strings] = [4, 5, 6].map(|index| u64::from(word(index)));
        let index = read_at(&file, HEADER_SIZE as u64, 8 * count + locations + strings)?;
        let (count, modules) = (count as usize, FxHashMap::default());
        let locations = 8 * count..8 * count + locations as usize;
        let image = Image { path: path.into(), file, number, index, count, locations, modules };
        let modules = image.scan().filter(|it| it.contains_key("java.base")).ok_or_else(damaged)?;
        Ok(Image { modules, ..image })
    }

    /// One pass over the locations, which are in no order. Equal strings have the same offset, so
    /// only those of each package are read.
    fn scan(&self) -> Option<FxHashMap<String, Packages>> {
        let mut folders = FxHashMap::<(u64, u64), Vec<u32>>::default();
        folders.reserve(1024);
        let mut class = None;
        let mut at = self.locations.start;
        for _ in 0..MAX_FILES {
            if at >= self.locations.end {
                break;
            }
            let Location { module, folder, name, extension, .. } =
                Location::read(&self.index, &mut at)?;
            if class == Some(extension) || class.is_none() && self.string(extension)? == "class" {
                class = Some(extension);
                folders.entry((module, folder)).or_default().push(name.try_into().ok()?);
            }
        }
        let mut modules = FxHashMap::<String, Packages>::default();
        for ((module, folder), names) in folders {
            let packages = modules.entry(self.string(module)?.into()).or_default();
            packages.insert(self.string(folder)?.replace('/', "."), names);
        }
        (at == self.locations.end).then_some(modules)
    }

    fn string(&self, offset: u64) -> Option<&str> {
        let bytes = self.index[self.locations.end..].get(usize::try_from(offset).ok()?..)?;
        str::from_utf8(&bytes[..bytes.iter().take(MAX_NAME_LENGTH).position(|&byte| byte == 0)?])
            .ok()
    }

    /// The only location that a path can have. The first table has its slot in the second, or else
    /// the seed of another hash that gives the slot.
    fn find(&self, path: &str) -> Option<Location> {
        let entry = |index: usize| Some((self.number)(*self.index.as_chunks().0.get(index)?));
        let slot = |seed: u32| {
            let mix = |hash: u32, byte| hash.wrapping_mul(HASH_MULTIPLIER) ^ u32::from(byte);
            ((path.bytes().fold(seed, mix) & 0x7FFF_FFFF) as usize).checked_rem(self.count)
        };
        let slot = match entry(slot(HASH_MULTIPLIER)?)?.cast_signed() {
            0 => return None,
            direct @ ..0 => !direct as usize,
            seed => slot(seed.cast_unsigned())?,
        };
        Location::read(
            &self.index[self.locations.start..],
            &mut (entry(self.count + slot)? as usize),
        )
    }

    fn decompress(&self, stored: &[u8], size: u64) -> io::Result<Vec<u8>> {
        let (header, stored) =
            stored.split_first_chunk::<COMPRESSION_HEADER_SIZE>().ok_or_else(damaged)?;
        let method = (self.number)(header.as_chunks().0[5]);
        match self.string(method.into()).ok_or_else(damaged)? {
            "zip" => inflate(stored, checked_size(size)?, true).ok_or_else(damaged),
            method => Err(invalid(format!(
                "the JDK's image is compressed with `{method}`; name another JDK with `--jdk`"
            ))),
        }
    }
}

fn read_at(file: &FileReader, offset: u64, size: u64) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; checked_size(size)?];
    match file.read_exact_at(&mut bytes, offset) {
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Err(damaged()),
        read => read.map(|()| bytes),
    }
}

impl ClassRoot for Image {
    fn modules(&self) -> Vec<String> {
        self.modules.keys().cloned().collect()
    }

    fn packages(&self, module: &str) -> io::Result<Vec<String>> {
        Ok(self.modules.get(module).into_iter().flat_map(|it| it.keys().cloned()).collect())
    }

    fn classes(&self, module: &str, package: &str) -> io::Result<Vec<String>> {
        let names = self.modules.get(module).and_then(|it| it.get(package)).into_iter().flatten();
        names.map(|&name| Ok(self.string(name.into()).ok_or_else(damaged)?.to_owned())).collect()
    }

    fn read(&self, module: &str, package: &str, class: &str) -> io::Result<Vec<u8>> {
        let slash = if package.is_empty() { "" } else { "/" };
        let path = format!("/{module}/{}{slash}{class}.class", package.replace('.', "/"));
        let location = self.find(&path).filter(|it| self.string(it.name) == Some(class));
        let Location { offset, stored_size, size, .. } = location.ok_or_else(damaged)?;
        let start = offset.checked_add((HEADER_SIZE + self.index.len()) as u64);
        let start = start.filter(|&it| it <= i64::MAX as u64 / 2).ok_or_else(damaged)?;
        match stored_size {
            0 => read_at(&self.file, start, size),
            _ => self.decompress(&read_at(&self.file, start, stored_size)?, size),
        }
    }

    fn location(&self) -> String {
        self.path.display().to_string()
    }
}
