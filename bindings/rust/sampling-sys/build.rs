//! Finds libsampling through pkg-config.

fn main() -> Result<(), pkg_config::Error> {
    println!("cargo::rerun-if-changed=build.rs");
    // An older release of this major version may lack some of the declared functions.
    let least = concat!(env!("CARGO_PKG_VERSION_MAJOR"), ".", env!("CARGO_PKG_VERSION_MINOR"));
    let next = (env!("CARGO_PKG_VERSION_MAJOR").parse::<u32>().expect("a version is numeric") + 1).to_string();
    pkg_config::Config::new().range_version(least..next.as_str()).probe("sampling")?;
    Ok(())
}
