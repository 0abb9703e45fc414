//! Not written yet.

pub static CHECK: () = ();
