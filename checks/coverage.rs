//! The paper's numbered statements and labelled equations, and the checks that cover each.

use crate::check::Coverage;

pub fn coverage() -> Vec<Coverage> {
    Vec::new()
}
