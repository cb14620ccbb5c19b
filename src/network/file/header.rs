//! The first 24 bytes of a file, which tell a whole network from a damaged one and from other kinds of file.

use std::ops::Range;

use super::{error::FileError, layout::FORMAT_VERSION};

pub const HEADER_LENGTH: usize = 24;
const MAGIC: &[u8; 8] = b"WAYMEET\0";
// The fields after the magic bytes, each a little-endian number.
const VERSION: Range<usize> = 8..12;
/// CRC-32, as in gzip, of everything after the header.
const CHECKSUM: Range<usize> = 12..16;
const FILE_LENGTH: Range<usize> = 16..HEADER_LENGTH;

/// How many bytes of a foreign file are searched for a word that gives it away.
const SNIFFED_LENGTH: usize = 300;

/// Writes the length and the checksum of `file` to match the bytes after its header. Panics if `file` is shorter than a header.
pub fn seal(file: &mut [u8]) {
    let checksum = crc32(&file[HEADER_LENGTH..]);
    let length = file.len() as u64;

    file[CHECKSUM].copy_from_slice(&checksum.to_le_bytes());
    file[FILE_LENGTH].copy_from_slice(&length.to_le_bytes());
}

/// The header of a new file, which is still to be [sealed](seal).
pub fn blank_header() -> Vec<u8> {
    let mut header = vec![0; HEADER_LENGTH];
    header[..MAGIC.len()].copy_from_slice(MAGIC);
    header[VERSION].copy_from_slice(&FORMAT_VERSION.to_le_bytes());
    header
}

/// Checks the header, and returns the format and the bytes after it.
pub fn unseal(file: &[u8]) -> Result<(u32, &[u8]), FileError> {
    if file.is_empty() {
        return Err(FileError::Empty);
    }
    // A file that ends within the magic bytes is cut short, not foreign.
    if !file.starts_with(MAGIC) && !MAGIC.starts_with(file) {
        return Err(FileError::Foreign(recognise(file)));
    }
    let found = file.len() as u64;
    let Some((header, rest)) = file.split_at_checked(HEADER_LENGTH) else {
        return Err(FileError::Truncated { found, expected: HEADER_LENGTH as u64 });
    };
    let version = little_endian(&header[VERSION]) as u32;
    if !(1..=FORMAT_VERSION).contains(&version) {
        return Err(FileError::Version(version));
    }
    let expected = little_endian(&header[FILE_LENGTH]);
    if found < expected {
        return Err(FileError::Truncated { found, expected });
    }
    if found > expected || crc32(rest) != little_endian(&header[CHECKSUM]) as u32 {
        return Err(FileError::Checksum);
    }
    Ok((version, rest))
}

#[cfg(not(target_arch = "wasm32"))]
fn crc32(bytes: &[u8]) -> u32 {
    crc32fast::hash(bytes)
}

/// Wasm has no instruction for this, so it needs 16 kB of tables. They are worked out here, as they would not compress.
#[cfg(target_arch = "wasm32")]
fn crc32(bytes: &[u8]) -> u32 {
    crc::Crc::<u32, crc::Table<16>>::new(&crc::CRC_32_ISO_HDLC).checksum(bytes)
}

/// Reads a number of up to eight bytes.
fn little_endian(bytes: &[u8]) -> u64 {
    let mut padded = [0; 8];
    padded[..bytes.len()].copy_from_slice(bytes);
    u64::from_le_bytes(padded)
}

/// Names what people most often open by mistake.
fn recognise(file: &[u8]) -> &'static str {
    let byte_order_mark = "\u{feff}".as_bytes();
    let text = file.strip_prefix(byte_order_mark).unwrap_or(file).trim_ascii_start();
    let head = &text[..text.len().min(SNIFFED_LENGTH)];
    let has = |word: &[u8]| head.windows(word.len()).any(|window| window.eq_ignore_ascii_case(word));
    if has(b"OSMHeader") || has(b"<osm") {
        "an OpenStreetMap extract (compile it with `waymeet build`)"
    } else if text.starts_with(b"<") {
        "an HTML page (check the address: the server may have sent an error page)"
    } else if text.starts_with(b"PK") {
        "a zip archive (compile a GTFS feed with `waymeet build`)"
    } else if text.starts_with(&[0x1f, 0x8b]) {
        "a gzip archive (unpack it, or serve it with Content-Encoding: gzip)"
    } else if has(b"git-lfs") {
        "a Git LFS pointer"
    } else {
        "some other kind of file"
    }
}
