//! Runs the Rust examples of the manual as doctests. The pages are included here because a packaged
//! crate cannot reach a file outside its own folder.

#[cfg(all(doctest, feature = "released"))]
mod released {
    include!(concat!(env!("RELEASED_DOCS"), "/pages.rs"));
}

#[cfg(all(doctest, not(feature = "released")))]
mod pages {
    #[doc = include_str!("../../../README.md")]
    struct Readme;

    #[doc = include_str!("../../../docs/contributing.md")]
    struct Contributing;

    #[doc = include_str!("../../../docs/curves.md")]
    struct Curves;

    #[doc = include_str!("../../../docs/motives.md")]
    struct Motives;

    #[doc = include_str!("../../../docs/toolbox.md")]
    struct Toolbox;
}
