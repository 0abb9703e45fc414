//! `audit`: try the user's own claims.

use std::io::IsTerminal;
use std::path::PathBuf;

use clap::ValueEnum;

use super::session::say;
use super::{Exit, LongRun, Session};
use crate::chain::Delta;
use crate::check::{Context, Profile, Report, Settings};
use crate::claim::{Claim, read_claims};
use crate::error::{Error, Result};
use crate::exact::read_whole;
use crate::{enumerate, report};

/// Try claims of your own, as typed or as pasted from a PDF or LaTeX
#[derive(clap::Args)]
#[command(after_help = "\
A claim that uses a chain's names is about every chain.
  numbers     n len m r  A B C D  k C1 D1  delta  a[j]    and the constants gamma, e
  truths      valid star detached optimal
  sets        A B C D steps, `C union D`, and ranges such as 1..len
  arithmetic  + - * / ^, products such as 3r, decimals such as 2.13; all exact
  logic       < <= = != >= >  in  and or not implies iff  forall j in S: P  exists j in S: P
  functions   log log2 exp sqrt floor ceil abs min max mod binom fib nu nu2 l lstar G F
              sum(j in S: x)  prod(j in S: x)

Examples:
  chaincheck audit 'B + C + D <= 2r'
  chaincheck audit 'forall j in B: j-1 in C or j-1 in D' --max-len 10
  chaincheck audit 'forall n in 1..4096: l(2n) = l(n) + 1'
  chaincheck audit --file claims.txt --out reports")]
pub struct Args {
    /// The claims, each in quotes. Put `--` before one that starts with a minus sign
    #[arg(value_name = "CLAIM", required_unless_present = "file")]
    claims: Vec<String>,
    /// A file with one claim a line and `#` comments, or - for stdin
    #[arg(long, value_name = "F")]
    file: Option<PathBuf>,
    /// Try exactly the chains of 1 to L steps, with no samples and no search
    #[arg(long, value_name = "L", value_parser = enumerate::read_length, allow_negative_numbers = true)]
    max_len: Option<usize>,
    /// How far to go without --max-len
    #[arg(long, value_enum, default_value_t)]
    profile: Profile,
    /// The seed of the samples and the search
    #[arg(long, value_name = "S", default_value = "0", value_parser = read_whole::<u64>)]
    seed: u64,
    /// Save report.json, .md, .html and .tex in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    pub long_run: LongRun,
}

pub fn run(args: &Args, session: &Session) -> Result<Exit> {
    let mut claims =
        args.claims.iter().map(|text| Claim::parse(text)).collect::<Result<Vec<_>>>()?;
    if let Some(path) = &args.file {
        let name = if path.as_os_str() == "-" { "stdin".into() } else { path.to_string_lossy() };
        claims.extend(read_claims(&session.read(path)?, &name)?);
    }
    args.out.as_deref().map(report::prepare).transpose()?;
    // Someone who is watching should not wait for the report to see a misreading.
    if std::io::stderr().is_terminal() {
        claims.iter().take(10).for_each(|claim| say(&format!("trying {claim}")));
    }
    let Args { profile, max_len, seed, .. } = *args;
    let settings = Settings { profile, max_len, seed, delta: session.delta };
    let audit = |context: &Context, claim: &Claim, number| {
        let mut result =
            claim.audit(context, &format!("claim-{number}")).map_err(|error| match error {
                Error::Input(message) if claims.len() > 1 => {
                    Error::Input(format!("in claim {number}, `{claim}`: {message}"))
                }
                other => other,
            })?;
        result.command = command(std::slice::from_ref(claim), &settings);
        Ok(result)
    };
    let results = session.check(settings, |context| {
        context.runner.each(claims.iter().zip(1..), |(claim, number)| audit(context, claim, number))
    })?;
    if results.len() < claims.len() {
        return Err(Error::OutOfTime);
    }
    session.publish(&Report::new(command(&claims, &settings), results), args.out.as_deref())
}

/// The shortest command that tries these claims with these settings, and needs no file.
fn command(claims: &[Claim], settings: &Settings) -> String {
    let Settings { profile, max_len, seed, delta } = *settings;
    let profile = profile.to_possible_value().filter(|_| profile != Profile::default());
    let flags = [
        profile.map(|value| format!("--profile {}", value.get_name())),
        max_len.map(|length| format!("--max-len {length}")),
        (seed != 0).then(|| format!("--seed {seed}")),
        (delta != Delta::default()).then(|| format!("--delta {delta}")),
    ];
    // A claim as read has no quote in it, and a space keeps a leading minus from being a flag.
    let quoted = claims.iter().map(|claim| format!("'{claim}'").replace("'-", "' -"));
    let words = ["chaincheck audit".to_owned()].into_iter().chain(quoted);
    words.chain(flags.into_iter().flatten()).collect::<Vec<_>>().join(" ")
}
