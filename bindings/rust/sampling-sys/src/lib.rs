//! Raw declarations of libsampling's C API. The C headers document them, and the `sampling` crate makes them safe.
#![no_std]
#![allow(non_camel_case_types)]

// As a module, the generated file would be rewritten by rustfmt.
include!("raw.rs");
