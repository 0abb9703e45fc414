//! The phrases that every format shares.

use crate::check::{CheckResult, Finding, FindingKind, Part, Report, Tightest, Verdict, Witness};
use crate::exact::grouped;

pub const NOT_A_PROOF: &str =
    "“Holds” means true of every case in the stated scope; it is no proof.";

/// The text on one line, with what would steer a terminal or reorder a page spelled out.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        match c {
            '\n' | '\r' | '\t' | '\u{2028}' | '\u{2029}' => shown.push(' '),
            _ if c.is_control() || reorders || c >= '\u{fffe}' && c <= '\u{ffff}' => {
                shown.extend(c.escape_unicode());
            }
            _ => shown.push(c),
        }
    }
    shown
}

/// "1 step", "1,024 steps".
pub fn several(count: impl ToString, one: &str, many: &str) -> String {
    let count = grouped(count);
    format!("{count} {}", if count == "1" { one } else { many })
}

/// A long number without its middle. Anything else is left as it is.
pub fn number(text: &str) -> String {
    if text.len() <= 40 || !text.bytes().all(|b| b.is_ascii_digit()) {
        return text.into();
    }
    let zeros = text.len() - text.trim_end_matches('0').len();
    if text.len() - zeros <= 8 && zeros < text.len() {
        return format!("{}e{zeros}", &text[..text.len() - zeros]);
    }
    format!("{}…{} ({} digits)", &text[..10], &text[text.len() - 6..], grouped(text.len()))
}

pub fn is_audit(report: &Report) -> bool {
    report.results.iter().any(|result| result.claim.is_some())
}

/// What a result is called in a list: a check by its id, a claim as it was read.
pub fn name(result: &CheckResult) -> &str {
    match &result.claim {
        Some(claim) if result.main.statement.text.is_empty() => claim,
        Some(_) => &result.main.statement.text,
        None => &result.main.id,
    }
}

/// The run in a sentence or two: how many got each verdict, and whether the near-misses fell.
pub fn headline(report: &Report) -> String {
    let verdicts = [
        (Verdict::Refuted, "is refuted", "are refuted"),
        (Verdict::Holds, "holds", "hold"),
        (Verdict::Evidence, "has evidence only", "have evidence only"),
        (Verdict::Vacuous, "is vacuous", "are vacuous"),
        (Verdict::Inconclusive, "is inconclusive", "are inconclusive"),
    ];
    let counts = verdicts.into_iter().filter_map(|(verdict, one, many)| {
        let count = report.results.iter().filter(|r| r.main.verdict == verdict).count();
        (count > 0).then(|| several(count, one, many))
    });
    let counts = counts.collect::<Vec<_>>().join(", ");
    let total = report.results.len();
    let mut text = match is_audit(report) {
        _ if total == 0 => "Nothing was checked.".into(),
        true => format!("Of {}, {counts}.", several(total, "claim", "claims")),
        false => format!("Of {}, {counts}.", several(total, "check", "checks")),
    };
    let steps = report.results.iter().flat_map(|result| &result.proof_steps);
    let open = steps.filter(|step| step.verdict != Verdict::Holds).count();
    if open > 0 {
        text += &format!(
            " {} refuted or unsettled.",
            several(open, "proof step is", "proof steps are")
        );
    }
    let misses = report.results.iter().flat_map(|result| &result.near_misses);
    let all = misses.clone().count();
    match misses.filter(|miss| miss.verdict != Verdict::Refuted).count() {
        _ if all == 0 => {}
        0 if all == 1 => text += " The near-miss is refuted, as it must be.",
        0 => text += &format!(" All {all} near-misses are refuted, as they must be."),
        left => text += &format!(" {left} of {all} near-misses survived, which fails the run."),
    }
    text
}

/// What is wrong with a result beyond its own verdict.
pub fn trouble(result: &CheckResult) -> Option<String> {
    let steps = result.proof_steps.iter().filter(|step| step.verdict != Verdict::Holds);
    match steps.min_by_key(|step| step.verdict != Verdict::Refuted) {
        _ if result.near_misses.iter().any(|miss| miss.verdict != Verdict::Refuted) => {
            Some("a near-miss survived".into())
        }
        step => step.map(|step| format!("a proof step is {}", step.verdict)),
    }
}

/// "2 of 2": the parts with the verdict that they should have.
pub fn share(parts: &[Part], verdict: Verdict) -> String {
    match parts.iter().filter(|part| part.verdict == verdict).count() {
        _ if parts.is_empty() => "–".into(),
        count => format!("{count} of {}", parts.len()),
    }
}

/// Every finding with the index of its result, the gravest kind first.
pub fn findings(report: &Report) -> Vec<(usize, &Finding)> {
    let results = report.results.iter().enumerate();
    let mut all: Vec<_> =
        results.flat_map(|(i, r)| r.findings.iter().map(move |f| (i, f))).collect();
    all.sort_by_key(|(_, finding)| finding.kind);
    all
}

/// The name of a kind of finding, for one and for many.
pub fn kind(kind: FindingKind) -> (&'static str, &'static str) {
    match kind {
        FindingKind::FalseStatement => ("False as stated", "Statements that are false as written"),
        FindingKind::ProofGap => ("Gap in a proof", "Gaps in proofs"),
        FindingKind::MissingHypothesis => ("Missing hypothesis", "Missing hypotheses"),
        FindingKind::Remark => ("Remark", "Remarks"),
    }
}

/// "Lemma 4, nondoubling-bound".
pub fn source(result: &CheckResult) -> String {
    match result.paper.is_empty() {
        true => name(result).into(),
        false => format!("{}, {}", result.paper, result.main.id),
    }
}

/// What was gone through in full, and what was sampled: never one figure for both.
pub fn scope(part: &Part) -> Vec<(&'static str, String)> {
    let halves = [
        ("Exhaustive", &part.scope.exhaustive, part.cases, part.hits),
        ("Sampled", &part.scope.sampled, part.sampled, part.sampled_hits),
    ];
    let passed = if part.verdict == Verdict::Refuted { " passed" } else { "" };
    let tried = halves.into_iter().filter(|(_, what, cases, _)| !what.is_empty() || *cases > 0);
    let phrase = |(label, what, cases, hits): (_, &Vec<String>, u128, u128)| {
        let counts = format!(
            "{}{passed}, {}",
            several(cases, "case", "cases"),
            several(hits, "hit", "hits")
        );
        (label, if what.is_empty() { counts } else { format!("{} ({counts})", what.join("; ")) })
    };
    tried.map(phrase).collect()
}

/// Why a statement is neither refuted nor said to hold.
pub fn doubt(part: &Part) -> Option<String> {
    match part.verdict {
        Verdict::Vacuous => Some("no case met the hypothesis, so nothing was tested".into()),
        Verdict::Evidence => Some("it is asymptotic, so no finite case can settle it".into()),
        _ => part.doubt.clone(),
    }
}

/// The case alone, in one line.
pub fn case(witness: &Witness) -> String {
    let chain = witness.chain.iter().map(|terms| {
        let end = terms.last().map_or(String::new(), |n| number(n));
        if terms.iter().map(|term| term.len() + 1).sum::<usize>() <= 100 {
            return terms.join(",");
        }
        format!("a chain of {} to {end}", several(terms.len() - 1, "step", "steps"))
    });
    let bindings = witness.bindings.iter().map(|(name, value)| {
        let value = number(value);
        match value.char_indices().nth(120) {
            Some((end, _)) => format!("{name} = {}…", &value[..end]),
            None => format!("{name} = {value}"),
        }
    });
    let record = witness.record.iter().map(|record| {
        let count = |list: &serde_json::Value| list.as_array().map_or(0, Vec::len);
        let blocks: usize = record["phases"].as_array().into_iter().flatten().map(count).sum();
        let seeds = several(count(&record["seeds"]), "seed", "seeds");
        let blocks = several(blocks, "block", "blocks");
        format!("a record with K = {}, L = {}, {seeds} and {blocks}", record["K"], record["L"])
    });
    let values: Vec<_> = record.chain(bindings).collect();
    let parts: Vec<_> = chain.chain((!values.is_empty()).then(|| values.join(", "))).collect();
    if parts.is_empty() { "its one case".into() } else { parts.join(" with ") }
}

/// What to look at in a case, and its two sides.
pub fn reasons(witness: &Witness) -> Option<String> {
    let sides = witness.left.as_ref().zip(witness.right.as_ref());
    let sides = sides.map(|(l, r)| format!("left side {}, right side {}", number(l), number(r)));
    witness.note.iter().cloned().chain(sides).reduce(|note, sides| format!("{note}; {sides}"))
}

pub fn explained(witness: &Witness) -> String {
    reasons(witness).map_or_else(|| case(witness), |why| format!("{}: {why}", case(witness)))
}

pub fn tightest(tightest: &Tightest) -> String {
    match &tightest.ratio {
        Some(ratio) => format!("{}, ratio {ratio}", explained(&tightest.case)),
        None => format!("{}, slack {}", explained(&tightest.case), number(&tightest.slack)),
    }
}

/// A counterexample, and whether it is known to be the least.
pub fn failure(witness: &Witness) -> String {
    match witness.least {
        Some(true) => format!("{} (the least counterexample)", explained(witness)),
        Some(false) => format!("{} (not known to be the least)", explained(witness)),
        None => explained(witness),
    }
}

/// The case behind a finding, as a sentence.
pub fn failing_case(witness: &Witness) -> String {
    let lead = if witness.least == Some(true) { "Least failing case" } else { "Failing case" };
    format!("{lead}: {}.", explained(witness))
}

/// How a proof step or near-miss fared, in one phrase.
pub fn outcome(part: &Part) -> String {
    if let Some(witness) = &part.counterexample {
        let least = if witness.least == Some(true) { "first on" } else { "on" };
        return format!("fails {least} {}", explained(witness));
    }
    let hits =
        [("exhaustive", part.hits, part.cases), ("sampled", part.sampled_hits, part.sampled)];
    let hits = hits.into_iter().filter(|&(_, _, cases)| cases > 0).map(|(how, hits, cases)| {
        match hits == cases {
            true => format!("{} {how}, all hits", grouped(cases)),
            false => format!("{} {how}, {}", grouped(cases), several(hits, "hit", "hits")),
        }
    });
    let tight = part.tightest.iter().map(|case| format!("tightest on {}", tightest(case)));
    doubt(part).into_iter().chain(hits).chain(tight).collect::<Vec<_>>().join("; ")
}

/// Whether a column holds numbers, which are set flush right.
pub fn is_numeric(rows: &[Vec<String>], column: usize) -> bool {
    let cells = rows.iter().filter_map(|row| row.get(column)).filter(|cell| !cell.is_empty());
    cells.take(100).all(|cell| cell.parse::<f64>().is_ok())
}
