//! Zip files, which jars and the JDK's `ct.sym` are.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use rawzip::{
    CompressionMethod, FileReader, ReaderAt, ZipArchive, ZipArchiveEntryWayfinder, ZipLocator,
};
use zlib_rs::{InflateConfig, ReturnCode};

use crate::error::{checked_size, invalid};

/// The size of the list of files bounds the memory for an index. A jar of a million classes fits.
const MAX_DIRECTORY_SIZE: u64 = 256 << 20;
/// Room for the largest record in that list, whose three texts have up to 64 kB each.
const BUFFER_SIZE: usize = 200 << 10;

/// A file that is open only once it has been read from.
struct LazyFile {
    path: PathBuf,
    file: OnceLock<FileReader>,
}

impl ReaderAt for LazyFile {
    fn read_at(&self, buffer: &mut [u8], offset: u64) -> io::Result<usize> {
        if let Some(file) = self.file.get() {
            return file.read_at(buffer, offset);
        }
        let file = File::open(&self.path)?;
        self.file.get_or_init(|| file.into()).read_at(buffer, offset)
    }
}

pub(crate) struct Archive(ZipArchive<LazyFile>);

/// Where a file is in an archive.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    place: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    checksum: u32,
}

fn damaged(error: rawzip::Error) -> io::Error {
    invalid(format!("it is damaged, or no zip archive ({error})"))
}

impl Archive {
    /// Opens an archive, and passes on each of its files that has a name in UTF-8.
    pub(crate) fn open(path: &Path, mut visit: impl FnMut(&str, Entry)) -> io::Result<Archive> {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        let file = LazyFile { path: path.into(), file: FileReader::from(file).into() };
        let mut buffer = vec![0; BUFFER_SIZE];
        let located = ZipLocator::new().locate_in_reader(file, &mut buffer, size);
        let zip = located.map_err(|(_, error)| damaged(error))?;
        if zip.eocd_offset().saturating_sub(zip.directory_offset()) > MAX_DIRECTORY_SIZE {
            return Err(invalid("it has too many files"));
        }
        let mut records = zip.entries(&mut buffer);
        let mut count = 0_u64;
        while let Some(record) = records.next_entry().map_err(damaged)? {
            count += 1;
            if let Ok(name) = str::from_utf8(record.file_path().as_ref()) {
                let (place, method) = (record.wayfinder(), record.compression_method());
                visit(name, Entry { place, method, checksum: record.crc32() });
            }
        }
        // Old tools let the count wrap around, so there may be more files than it says.
        if count < zip.entries_hint() {
            return Err(invalid("its list of files is cut short"));
        }
        Ok(Archive(zip))
    }

    pub(crate) fn path(&self) -> &Path {
        &self.0.get_ref().path
    }

    /// Closes the file until it is next read from. A class path may have more jars than a process
    /// may have open files, and most are never needed.
    pub(crate) fn close(&mut self) {
        self.0.get_mut().file.take();
    }

    /// The checksum also tells if the archive has been rewritten since it was opened.
    pub(crate) fn read(&self, entry: Entry) -> io::Result<Vec<u8>> {
        let changed = || invalid("it is damaged, or its archive has changed since it was opened");
        let size = checked_size(entry.place.uncompressed_size_hint())?;
        let mut stored = vec![0; checked_size(entry.place.compressed_size_hint())?];
        let found = self.0.get_entry(entry.place).map_err(|error| match error.kind() {
            rawzip::ErrorKind::IO(error) => io::Error::new(error.kind(), error.to_string()),
            _ => changed(),
        })?;
        found.reader().read_exact(&mut stored).map_err(|_| changed())?;
        let file = match entry.method {
            CompressionMethod::STORE => stored,
            CompressionMethod::DEFLATE => inflate(&stored, size, false).ok_or_else(changed)?,
            other => return Err(invalid(format!("it is compressed with {other}, unlike a jar"))),
        };
        if zlib_rs::crc32::crc32(0, &file) == entry.checksum { Ok(file) } else { Err(changed()) }
    }
}

/// `None` unless it comes to exactly `size` bytes.
pub(crate) fn inflate(stored: &[u8], size: usize, has_zlib_header: bool) -> Option<Vec<u8>> {
    let mut file = vec![0; size];
    let config = InflateConfig { window_bits: if has_zlib_header { 15 } else { -15 } };
    let (written, code) = zlib_rs::decompress_slice(&mut file, stored, config);
    (code == ReturnCode::Ok && written.len() == size).then_some(file)
}
