//! Checkpoints, shards and Slurm.
//!
//! A checkpoint and a shard's partial result hold the same thing: a [`Job`], and the ledger of what
//! is done of it.

mod checkpoint;
mod folder;
mod inputs;
mod job;
mod scripts;
mod sealed;
mod shards;
mod slurm;
mod submission;

pub use checkpoint::Checkpoint;
pub use folder::{Folder, Plan, absolute};
pub use inputs::Inputs;
pub use job::{Job, Saved};
pub use sealed::Format;
pub use shards::gather;
pub use slurm::Slurm;
pub use submission::{Submission, submit};
