//! Writing a program as an `.acc` script of the Go tool addchain.

use std::collections::BTreeSet;

use super::program::{Instruction, Program};

impl Program {
    /// A script that names term j `ij`. It has no comments or blank lines: addchain takes none.
    pub fn to_acc(&self) -> String {
        let summands = self.instructions.iter().flat_map(|instruction| match instruction {
            Instruction::Sum(pair) => Some([pair.larger, pair.smaller]),
            Instruction::Doublings(_) => None,
        });
        let summands: BTreeSet<usize> = summands.flatten().collect();
        let mut lines = Vec::new();
        let mut last = 0;
        for instruction in &self.instructions {
            match *instruction {
                Instruction::Sum(pair) => {
                    last += 1;
                    lines.push((last, format!("{} + {}", name(pair.larger), name(pair.smaller))));
                }
                // A run is cut wherever a later step needs a name for one of its terms.
                Instruction::Doublings(times) => {
                    let end = last + times;
                    for &cut in summands.range(last + 1..end).chain([&end]) {
                        lines.push((cut, format!("{} << {}", name(last), cut - last)));
                        last = cut;
                    }
                }
            }
        }
        let result = lines.pop().map_or_else(|| name(0), |(_, expression)| expression);
        let named = lines.iter().map(|(j, expression)| format!("{} = {expression}\n", name(*j)));
        named.chain([format!("return {result}\n")]).collect()
    }
}

fn name(index: usize) -> String {
    if index == 0 { "1".into() } else { format!("i{index}") }
}
