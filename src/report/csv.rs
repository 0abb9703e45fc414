//! CSV that a spreadsheet shows and does not run.

use std::borrow::Cow;

use super::printable;

/// The rows as CSV with LF line ends. The header, if there is one, is the first row.
pub fn csv(rows: impl IntoIterator<Item = impl IntoIterator<Item = impl AsRef<str>>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for row in rows {
        let fields = row.into_iter().map(|field| inert(&printable(field.as_ref())).into_owned());
        writer.write_record(fields).expect("memory takes rows of any length");
    }
    let bytes = writer.into_inner().expect("memory needs no flushing");
    String::from_utf8_lossy(&bytes).into_owned()
}

/// An apostrophe marks as text what would otherwise start a formula.
fn inert(field: &str) -> Cow<'_, str> {
    let digits =
        |text: &str| text.starts_with(|c: char| c.is_ascii_digit()) && text.parse::<f64>().is_ok();
    let negative = field.strip_prefix('-').is_some_and(|rest| rest.splitn(2, '/').all(digits));
    match field.trim_start().starts_with(['=', '+', '-', '@']) && !negative {
        true => format!("'{field}").into(),
        false => field.into(),
    }
}

#[test]
fn formulas_become_text_and_numbers_stay() {
    let rows = [["=1+1", "-B", "+1", " @x", "-2+3"], ["-3", "-0.5", "-1e-9", "-1/2", "max(a, b)"]];
    assert_eq!(csv(rows), "'=1+1,'-B,'+1,' @x,'-2+3\n-3,-0.5,-1e-9,-1/2,\"max(a, b)\"\n");
}
