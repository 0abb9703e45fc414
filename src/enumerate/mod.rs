//! The exhaustive walk.

pub fn read_length(text: &str) -> crate::error::Result<usize> {
    crate::exact::read_whole(text)
}
