//! Which pictures a report gets. Each is drawn from a witness, table or scope of the result.

use super::spans::{literal, prose};
use super::{Block, Figure, Span};
use crate::check::{CheckResult, Report, Witness};
use crate::report::lens::Lens;
use crate::report::picture::{self, Picture};
use crate::report::terminal;

/// About how many columns of a chain fit a page.
const COLUMNS: usize = 18;

/// The checks that are about blocks, and about arrows.
const ON_SHIFTS: &str = "left-shift";
const ON_ARROWS: &str = "marker-separation";

pub fn plane(report: &Report) -> Option<Block> {
    let scopes: Vec<_> = report.results.iter().map(|result| &result.main.scope).collect();
    group(picture::plane(&scopes).into_iter().map(|picture| figure("", picture)).collect())
}

pub fn of(result: &CheckResult) -> Option<Block> {
    let failures = [&result.main].into_iter().chain(&result.proof_steps);
    let failures: Vec<_> = failures.filter_map(|part| part.counterexample.as_ref()).collect();
    let tightest =
        result.main.tightest.iter().map(|tightest| ("The tightest case.", &tightest.case));
    let misses = result.near_misses.iter().filter_map(|miss| miss.counterexample.as_ref());
    let others: Vec<_> =
        tightest.chain(misses.map(|case| ("Where a near-miss fails.", case))).collect();

    let mut figures = Vec::new();
    for witness in &failures {
        figures.extend(chain("The counterexample.", witness));
        figures.extend(arrows("The counterexample.", witness));
    }
    match result.main.id.as_str() {
        ON_SHIFTS => {
            let shift = |&(lead, witness): &(&str, &Witness)| {
                let lens = Lens::of(witness)?;
                let text = Some(terminal::steps_text(
                    "A left shift of the detached blocks.",
                    &lens,
                    lens.shifted().as_ref(),
                ));
                let shift = Figure { text, ..figure("", picture::shift(&lens, COLUMNS)?) };
                Some([figure(lead, picture::chain(&lens, COLUMNS)), shift])
            };
            figures.extend(others.iter().find_map(shift).into_iter().flatten());
        }
        ON_ARROWS => {
            let drawn = others.iter().filter_map(|&(lead, witness)| arrows(lead, witness));
            figures.extend(drawn.take(2));
        }
        _ if failures.is_empty() => {
            let short = |witness: &Witness| {
                witness.chain.as_ref().is_some_and(|c| (4..=24).contains(&c.len()))
            };
            let mut cases = others.iter().filter(|(_, witness)| short(witness));
            figures.extend(cases.find_map(|&(lead, witness)| chain(lead, witness)));
        }
        _ => {}
    }
    figures.extend(result.tables.iter().filter_map(picture::chart).map(|chart| figure("", chart)));
    group(figures)
}

fn chain(lead: &str, witness: &Witness) -> Option<Figure> {
    let lens = Lens::of(witness)?;
    let text = Some(terminal::steps_text(lead, &lens, None));
    Some(Figure { text, ..figure(lead, picture::chain(&lens, COLUMNS)) })
}

fn arrows(lead: &str, witness: &Witness) -> Option<Figure> {
    Some(figure(lead, picture::arrows(witness.record.as_ref()?)?))
}

fn figure(lead: &str, picture: Picture) -> Figure {
    let lead = (!lead.is_empty()).then(|| [vec![Span::Strong(lead.into())], literal(" ")].concat());
    Figure {
        caption: [lead.unwrap_or_default(), prose(&picture.caption)].concat(),
        picture,
        text: None,
    }
}

fn group(figures: Vec<Figure>) -> Option<Block> {
    (!figures.is_empty()).then_some(Block::Figures(figures))
}
