//! The engine's imports point down the layers of `docs/architecture.md`, and never go round in a circle.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

/// From the top. A module may import only from the rows after its own.
const LAYERS: [&[&str]; 12] = [
    &["wasm", "lab"],
    &["incoming_file"],
    &["api"],
    &["plan", "matching"],
    &["alternatives", "carpool", "analysis", "round_trip", "places", "tiles", "directions", "example"],
    &["route"],
    &["street", "transit"],
    &["traveller"],
    &["units", "modes"],
    &["search"],
    &["network"],
    &["recent", "sort", "spelling", "macros"],
];

/// The names of a module's path from the crate's root.
type Module = Vec<String>;

/// By module: the full path of everything that it imports from the crate, re-exports included.
fn imports() -> BTreeMap<Module, Vec<Module>> {
    let mut found = BTreeMap::new();
    read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../src"), &[], &mut found);
    assert!(found.len() > 100, "too few files: {}", found.len());
    found
}

fn read_folder(folder: &Path, parent: &[String], found: &mut BTreeMap<Module, Vec<Module>>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let module =
            if name == "mod" { parent.to_vec() } else { [parent, std::slice::from_ref(&name)].concat() };
        if path.is_dir() {
            read_folder(&path, &module, found);
        } else if name != "lib" && name != "tests" {
            let imports = imports_of(&module, &fs::read_to_string(&path).unwrap());
            found.insert(module, imports);
        }
    }
}

fn imports_of(module: &[String], source: &str) -> Vec<Module> {
    let statements = ["\nuse ", "\npub use ", "\npub(crate) use ", "\npub(super) use "]
        .into_iter()
        .flat_map(|opening| source.split(opening).skip(1))
        .map(|rest| rest.split_once(';').unwrap().0);
    let absolute = |path: Module| match path[0].as_str() {
        "crate" => path[1..].to_vec(),
        "self" => [module, &path[1..]].concat(),
        "super" => {
            let ups = path.iter().take_while(|name| *name == "super").count();
            [&module[..module.len() - ups], &path[ups..]].concat()
        }
        // A child module, or another crate. The latter matches no file.
        _ => [module, &path].concat(),
    };
    statements.flat_map(paths_in).map(absolute).collect()
}

/// Each path of a tree such as `a::{b, c::{d, e}}`.
fn paths_in(tree: &str) -> Vec<Module> {
    let mut paths = Vec::new();
    let mut prefixes: Vec<Module> = vec![Vec::new()];
    for part in tree.split_inclusive(['{', '}', ',']) {
        let names =
            part.trim_end_matches(['{', '}', ',']).split("::").map(str::trim).filter(|name| !name.is_empty());
        let mut path = prefixes.last().unwrap().clone();
        let prefix_length = path.len();
        path.extend(names.map(str::to_owned));
        if part.ends_with('{') {
            prefixes.push(path);
        } else if path.len() > prefix_length {
            paths.push(path);
        }
        if part.ends_with('}') {
            prefixes.pop();
        }
    }
    paths
}

#[test]
fn imports_point_down() {
    let layer = |name: &str| LAYERS.iter().position(|layer| layer.contains(&name));
    for (module, imports) in imports() {
        let own = layer(&module[0]).unwrap_or_else(|| panic!("{} has no layer", module[0]));
        for path in imports.iter().filter(|path| path[0] != module[0]) {
            let is_below = layer(&path[0]).is_some_and(|other| other > own);
            assert!(is_below, "{} imports {}", module.join("::"), path.join("::"));
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = imports();
    let file_of = |path: &Module| {
        (1..=path.len()).rev().map(|length| path[..length].to_vec()).find(|file| imports.contains_key(file))
    };
    let mut left: BTreeMap<&Module, BTreeSet<Module>> = imports
        .iter()
        .map(|(module, paths)| {
            (module, paths.iter().filter_map(file_of).filter(|file| file != module).collect())
        })
        .collect();
    // A file that imports none of those left, or that none of them imports, is on no circle.
    loop {
        let before = left.clone();
        left.retain(|&module, files| {
            files.iter().any(|file| before.contains_key(file))
                && before.values().any(|others| others.contains(module))
        });
        if left.len() == before.len() {
            break;
        }
    }
    let on_circles: Vec<String> = left.keys().map(|module| module.join("::")).collect();
    assert!(on_circles.is_empty(), "{on_circles:#?}");
}
