//! `bindgen MODULE FOLDER NAME` writes a wasm module's glue: `NAME.js`, `NAME.d.ts` and `NAME_bg.wasm`.
//!
//! It does what `wasm-bindgen --target web` does, and compiles in a fraction of that command's time.

use std::{env, error::Error};

use wasm_bindgen_cli_support::Bindgen;

const USAGE: &str = "Usage: bindgen MODULE FOLDER NAME [--remove-names] [--tests]";

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [module, folder, name, flags @ ..] = arguments.as_slice() else {
        return Err(USAGE.into());
    };
    let has_flag = |flag: &str| flags.iter().any(|given| given == flag);
    Bindgen::new()
        .input_path(module)
        .out_name(name)
        .web(true)?
        .typescript(true)
        // The package says where its module is. Bundlers would look for a file at the default path.
        .omit_default_module_path(true)
        .remove_name_section(has_flag("--remove-names"))
        // Tests get the glue's own checks. Their page calls each of them, so their `main` must not run.
        .debug(has_flag("--tests"))
        .emit_start(!has_flag("--tests"))
        .generate(folder)?;
    Ok(())
}
