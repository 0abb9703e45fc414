//! How the LaTeX kernel alone can set a character beyond ASCII.

pub enum Glyph {
    Text(String),
    Math(&'static str),
    /// `^` or `_`, and the character to raise or lower.
    Script(char, char),
    Unknown,
}

/// Each entry is a character, and then its command.
const MATH: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota
    κ\kappa λ\lambda μ\mu µ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi
    ϕ\phi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega
    𝛾\gamma 𝛿\delta 𝜈\nu ℓ\ell ℯe 𝒜\mathcal{A} ℬ\mathcal{B} 𝒞\mathcal{C} 𝒟\mathcal{D} ℋ\mathcal{H}
    𝒫\mathcal{P} 𝒲\mathcal{W} ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R} −- ±\pm ∓\mp ×\times
    ÷\div ·\cdot ⋅\cdot ∙\cdot •\bullet ∗\ast ⋆\star ∘\circ °^\circ ′' ″'' ∕/ ⁄/ √\surd ∞\infty
    ∑\Sigma ∏\Pi ∫\int ∂\partial ≤\le ⩽\le ≦\le ≥\ge ⩾\ge ≧\ge ≠\ne ≡\equiv ≢\not\equiv ≈\approx
    ∼\sim ≃\simeq ≅\cong ≍\asymp ≪\ll ≫\gg ≺\prec ≻\succ ∝\propto ∣\mid ∤\nmid ‖\Vert ∈\in ∉\notin
    ∋\ni ⊂\subset ⊆\subseteq ⊃\supset ⊇\supseteq ∪\cup ∩\cap ∖\setminus ∅\emptyset ∀\forall
    ∃\exists ∄\not\exists ¬\neg ∧\wedge ∨\vee ⊕\oplus ⊤\top ⊥\bot →\to ←\leftarrow ↑\uparrow
    ↓\downarrow ↔\leftrightarrow ↦\mapsto ⟶\longrightarrow ⇒\Rightarrow ⇐\Leftarrow
    ⇔\Leftrightarrow ⟹\Longrightarrow ⟺\Longleftrightarrow ⌊\lfloor ⌋\rfloor ⌈\lceil ⌉\rceil
    ⟨\langle ⟩\rangle ⋯\cdots ⋮\vdots ½\frac12 ¼\frac14 ¾\frac34 ⅓\frac13 ⅛\frac18 §\mathsection
    ¶\mathparagraph †\dagger «\ll »\gg";

const TEXT: &str = r"–\textendash —\textemdash ‐- ‑- ‒- ‘` ’' “`` ”'' „,, …\ldots ß\ss æ\ae Æ\AE
    œ\oe Œ\OE ø\o Ø\O ł\l Ł\L ı\i ¡!` ¿?`";

/// An accent, the letters that have it, and the same letters bare.
const ACCENTS: [(&str, &str, &str); 11] = [
    ("'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("c ", "çşţÇŞŢ", "cstCST"),
    ("v ", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
    ("H ", "őűŐŰ", "ouOU"),
    ("r ", "åůÅŮ", "auAU"),
    ("u ", "ăğĂĞ", "agAG"),
    (".", "żėŻİ", "zeZI"),
];

const SCRIPTS: [(char, &str, &str); 2] = [
    (
        '^',
        "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉʰⁱʲᵏˡᵐⁿᵖʳˢᵗᵘˣᴬᴮᴰᴳᴶᴷᴸᴹᴺᴿ",
        "0123456789+-=()abcdehijklmnprstuxABDGJKLMNR",
    ),
    ('_', "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789+-=()aehijklmnoprstuvx"),
];

pub fn glyph(c: char) -> Glyph {
    if c.is_ascii() {
        return Glyph::Unknown;
    }
    let listed =
        |list: &'static str| list.split_whitespace().find_map(|entry| entry.strip_prefix(c));
    let bare = |from: &str, to: &str| from.chars().zip(to.chars()).find(|p| p.0 == c).map(|p| p.1);
    let accented = || {
        ACCENTS.iter().find_map(|(accent, from, to)| match bare(from, to)? {
            'i' => Some(format!("\\{accent}\\i")),
            letter => Some(format!("\\{accent}{letter}")),
        })
    };
    let script =
        || SCRIPTS.iter().find_map(|(mark, from, to)| Some(Glyph::Script(*mark, bare(from, to)?)));
    let text = listed(TEXT).map(String::from).or_else(accented);
    let text = text.or_else(|| c.is_whitespace().then(|| "~".into()));
    text.map(Glyph::Text)
        .or(listed(MATH).map(Glyph::Math))
        .or_else(script)
        .unwrap_or(Glyph::Unknown)
}

#[test]
fn the_lists_pair_up() {
    let pairs = ACCENTS.iter().map(|a| (a.1, a.2)).chain(SCRIPTS.iter().map(|s| (s.1, s.2)));
    pairs.for_each(|(from, to)| assert_eq!(from.chars().count(), to.len(), "{from}"));
}
