//! Checkpoints, shards and Slurm.
