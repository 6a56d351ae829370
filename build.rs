//! Tells cargo what the program depends on, and how to link it so that it starts quickly.

use std::{env, path::Path, process::Command};

fn main() {
    // The bundled course is compiled in, so a change to it is a change to the program.
    println!("cargo::rerun-if-changed=exercises");
    println!("cargo::rerun-if-changed=assets");

    if is_release_for_this_linux() {
        // Most of a short command's time is loading. This leaves no addresses to relocate,
        println!("cargo::rustc-link-arg-bins=-no-pie");
        // and this one library fewer to find and map.
        if let Some(unwinder) = static_unwinder() {
            println!(
                "cargo::rustc-link-arg-bins=-Wl,--whole-archive,{unwinder},--no-whole-archive"
            );
        }
    }
}

/// Whoever cross-compiles, or sets a linker or flags, gets the linking that they asked for.
fn is_release_for_this_linux() -> bool {
    let value = |name| env::var(name).unwrap_or_default();
    value("PROFILE") == "release"
        && value("TARGET").ends_with("linux-gnu")
        && value("TARGET") == value("HOST")
        && value("RUSTC_LINKER").is_empty()
        && value("CARGO_ENCODED_RUSTFLAGS").is_empty()
}

fn static_unwinder() -> Option<String> {
    let answer = Command::new("cc").arg("-print-file-name=libgcc_eh.a").output().ok()?;
    let path = String::from_utf8(answer.stdout).ok()?.trim().to_owned();
    (Path::new(&path).is_file() && !path.contains(',')).then_some(path)
}
