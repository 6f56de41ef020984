//! The functions of peers.h.

mod draws;
mod nuts;
