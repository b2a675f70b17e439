//! Stored files: how they are read, in every version.
//!
//! The first four modules are today's formats. Each of the others knows one thing that only an earlier
//! release has written.

pub(crate) mod cells;
pub(crate) mod checkpoint;
pub(crate) mod label;
pub(crate) mod shard;

pub(crate) mod hidden_primes;
pub(crate) mod namesakes;
pub(crate) mod repeated_primes;
pub(crate) mod respelled;

use std::io::Read;

use encoding_rs_io::DecodeReaderBytesBuilder;

/// The bytes as UTF-8: a byte-order mark is dropped, and UTF-16 that has one is converted.
pub fn decoded(bytes: impl Read) -> impl Read {
    DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(bytes)
}
