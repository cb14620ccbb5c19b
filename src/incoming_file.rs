//! A network file on its way into wasm memory, for the planner's module and the lab's.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use crate::network::{FileBytes, FileError, NetworkFile, file_buffer};

/// It comes in pieces, so that JavaScript never holds a second copy of the whole.
#[wasm_bindgen]
pub struct IncomingFile(Result<FileBytes, FileError>);

#[wasm_bindgen]
impl IncomingFile {
    #[wasm_bindgen(constructor)]
    pub fn new(length: f64) -> IncomingFile {
        Self(file_buffer(length as usize))
    }

    /// False if the file is refused already, or the piece lies outside it.
    pub fn write(&mut self, at: usize, piece: &Uint8Array) -> bool {
        let room =
            self.0.as_mut().ok().and_then(|bytes| bytes.get_mut(at..)?.get_mut(..piece.length() as usize));
        room.map(|room| piece.copy_to(room)).is_some()
    }
}

impl IncomingFile {
    pub(crate) fn open(self) -> Result<NetworkFile, FileError> {
        NetworkFile::open(self.0?)
    }
}
