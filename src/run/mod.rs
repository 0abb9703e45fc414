//! Checkpoints, shards and Slurm.
//!
//! A checkpoint and a shard's partial result hold the same thing: a [`Job`], and the ledger of what
//! is done of it.

mod checkpoint;
mod job;
mod plan;
mod sealed;
mod shards;
mod slurm;
mod submission;

pub use checkpoint::Checkpoint;
pub use job::{Inputs, Job, Saved};
pub use plan::{Folder, Plan, absolute};
pub use sealed::Format;
pub use shards::gather;
pub use slurm::Slurm;
pub use submission::{Submission, submit};
