//! Times chaincheck beside other programs, and prints the ratios as Markdown.
//!
//! `cargo bench --bench ratios -- --help` has the options, and docs/performance.md the method.
#![allow(clippy::float_arithmetic)]

use std::collections::BTreeMap;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use clap::Parser;

const CHAINCHECK: &str = env!("CARGO_BIN_EXE_chaincheck");

/// A short command is run again until it has had this long, or five runs. The best run counts.
const PATIENCE: Duration = Duration::from_secs(6);

#[derive(Parser)]
struct Options {
    /// A program that counts chains: `CMD LEN` all of that length, `CMD LEN M` those with that m
    #[arg(long, value_name = "CMD")]
    baseline: String,
    /// A command that computes ℓ(n) for every n up to 65536
    #[arg(long, value_name = "CMD")]
    solver: Option<String>,
    /// Time only the rows whose command contains this
    #[arg(long, value_name = "TEXT", default_value = "")]
    only: String,
    /// Passed by cargo
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy)]
enum Peer {
    /// The baseline with these arguments, which must print the same count.
    Count(&'static str),
    /// The baseline with these arguments, as a yardstick.
    Baseline(&'static str),
    Solver,
    Own(&'static str),
}

const THREE_LEMMAS: &str = "verify nondoubling-bound b-predecessor d-bound --max-len 12";

/// The work, its peer, the least ratio wanted, and whether the kernel matters to it.
const ROWS: [(&str, Peer, f64, bool); 9] = [
    ("count --m 7 --r 5", Peer::Count("12 7"), 8.0, true),
    ("count --m 7 --r 6", Peer::Count("13 7"), 40.0, true),
    ("count --len 13", Peer::Count("13"), 40.0, true),
    ("count --m 17 --r 3", Peer::Count("20 17"), 20.0, false),
    (THREE_LEMMAS, Peer::Baseline("12"), 4.0, true),
    ("verify left-shift --max-len 12", Peer::Baseline("12"), 0.1, false),
    ("length --upto 65536", Peer::Solver, 5.0, false),
    (
        "audit 'B+C+D <= r/(1-log2(gamma))' --max-len 12",
        Peer::Own("verify nondoubling-bound --max-len 12"),
        0.5,
        false,
    ),
    ("audit 'forall j in B: j-1 in C or j-1 in D' --max-len 11", Peer::Baseline("12"), 0.25, false),
];

/// The best wall time in seconds and the output, or `None` if the command fails.
fn time(line: &str, kernel: &str) -> Option<(f64, Vec<u8>)> {
    eprintln!("{line} {kernel}");
    let words = shlex::split(line)?;
    let (begun, mut best, mut output) = (Instant::now(), f64::INFINITY, Vec::new());
    for _ in (0..5).take_while(|_| begun.elapsed() < PATIENCE) {
        let mut command = Command::new(words.first()?);
        command.args(&words[1..]).env("CHAINCHECK_KERNEL", kernel).stderr(Stdio::null());
        let start = Instant::now();
        output = command.output().ok().filter(|output| output.status.success())?.stdout;
        best = best.min(start.elapsed().as_secs_f64());
    }
    Some((best, output))
}

fn own(arguments: &str, threads: usize) -> String {
    format!("{} {arguments} --threads {threads}", shlex::try_quote(CHAINCHECK).unwrap_or_default())
}

/// Peak memory in MiB, where GNU time is there to tell it.
fn memory(line: &str) -> Option<u64> {
    let output =
        Command::new("/usr/bin/time").args(["-f", "%M"]).args(shlex::split(line)?).output();
    let kibibytes = String::from_utf8(output.ok()?.stderr).ok()?.lines().last()?.parse::<u64>();
    Some(kibibytes.ok()?.div_ceil(1024))
}

fn ratio(x: f64) -> String {
    format!("{x:.*}×", if x < 2.5 { 2 } else { usize::from(x < 20.0) })
}

fn main() {
    let options = Options::parse();
    let mut peers = BTreeMap::new();
    println!(
        "| work | time | beside | its time | ratio | target | AVX2 | portable | two threads | MiB |"
    );
    println!("{}|", "| --- ".repeat(10));
    for (work, peer, target, by_kernel) in
        ROWS.into_iter().filter(|row| row.0.contains(&options.only))
    {
        let (name, line) = match (peer, &options.solver) {
            (Peer::Count(size) | Peer::Baseline(size), _) => {
                (format!("baseline `{size}`"), format!("{} {size}", options.baseline))
            }
            (Peer::Own(arguments), _) => (format!("`{arguments}`"), own(arguments, 2)),
            (Peer::Solver, Some(solver)) => ("solver".into(), solver.clone()),
            (Peer::Solver, None) => continue,
        };
        let must = |line: &str| time(line, "").unwrap_or_else(|| panic!("`{line}` failed"));
        let (theirs, their_output) = peers.entry(line.clone()).or_insert_with(|| must(&line));
        let ((two, output), (one, alone)) = (must(&own(work, 2)), must(&own(work, 1)));
        assert!(output == alone, "`{work}` depends on the threads");
        assert!(!matches!(peer, Peer::Count(_)) || output == *their_output, "`{work}` differs");
        let [avx2, portable] = ["avx2", "portable"].map(|kernel| {
            let timed = by_kernel.then(|| time(&own(work, 2), kernel)).flatten();
            timed.map_or(String::new(), |(seconds, other)| {
                assert!(output == other, "`{work}` depends on the kernel");
                ratio(*theirs / seconds)
            })
        });
        let mark = if *theirs / two < target { " (missed)" } else { "" };
        let memory = memory(&own(work, 2)).map_or(String::new(), |size| size.to_string());
        println!(
            "| `{work}` | {two:.3} s | {name} | {theirs:.2} s | {} | {target}×{mark} | {avx2} | {portable} | {} | {memory} |",
            ratio(*theirs / two),
            ratio(one / two),
        );
    }
}
