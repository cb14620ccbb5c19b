//! A network file on its way into wasm memory, for the planner's module and the lab's.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use crate::network::{FileBytes, FileError, NetworkFile, file_buffer};

/// The buffer for a network file, or the reason why there is none.
///
/// The file is written in pieces, so that JavaScript never holds a second copy of the whole.
#[wasm_bindgen]
pub struct IncomingFile(Result<FileBytes, FileError>);

#[wasm_bindgen]
impl IncomingFile {
    /// Makes room for `length` bytes. If that fails, the error is reported when the file is opened.
    #[wasm_bindgen(constructor)]
    pub fn new(length: f64) -> IncomingFile {
        Self(file_buffer(length as usize))
    }

    /// Copies `piece` to the byte offset `at`. False if the file is refused already, or the piece lies outside it.
    pub fn write(&mut self, at: usize, piece: &Uint8Array) -> bool {
        let Ok(bytes) = &mut self.0 else { return false };
        let end = at.saturating_add(piece.length() as usize);
        let Some(room) = bytes.get_mut(at..end) else { return false };
        piece.copy_to(room);
        true
    }
}

impl IncomingFile {
    pub(crate) fn open(self) -> Result<NetworkFile, FileError> {
        NetworkFile::open(self.0?)
    }
}
