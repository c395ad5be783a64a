//! The limit on an automaton's size. The library's own counts the bytes of its structures, which are smaller where a
//! pointer is, so a pattern is judged by two counts of ours. Both are at most what the library counts on 64 bits, and
//! must stay so: a pattern that passed that limit may be in a stored rule.

use regex_automata::nfa::thompson::{self, NFA, State, WhichCaptures};
use regex_syntax::hir::{Class, Hir, HirKind};

const MAX_BYTES: usize = 3 << 20;
/// A pattern that passes both counts takes less than this to build, so it only stops work that would be refused.
const MAX_BUILDING_BYTES: usize = 4 * MAX_BYTES;

/// The bytes of a state while the automaton is built, and once it has been.
const DRAFT_STATE: usize = 32;
const STATE: usize = 24;
const TRANSITION: usize = 8;
const BRANCH: usize = 4;

/// Words that are alternatives share the states of their common beginnings.
fn least_for_words(mut words: Vec<&[u8]>) -> usize {
    words.sort_unstable();
    words.dedup();
    let mut stems: Vec<&[u8]> = words.iter().map(|word| &word[..word.len() - 1]).collect();
    stems.sort_unstable();
    let shared = stems.array_windows().map(|[one, next]| one.iter().zip(*next).take_while(|(a, b)| a == b).count());
    let forks = 1 + stems.iter().map(|stem| stem.len()).sum::<usize>() - shared.sum::<usize>();
    DRAFT_STATE + forks * (2 * DRAFT_STATE + BRANCH) + (words.len() - 1) * BRANCH
}

fn word(hir: &Hir) -> Option<&[u8]> {
    if let HirKind::Literal(literal) = hir.kind() { Some(&literal.0) } else { None }
}

/// The least that building takes, worked out with no repeat written out.
fn least_to_build(hir: &Hir) -> usize {
    let sum = |parts: &[Hir], own: usize| parts.iter().map(least_to_build).fold(own, usize::saturating_add);
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len() * DRAFT_STATE,
        HirKind::Class(Class::Bytes(class)) => 2 * DRAFT_STATE + class.ranges().len() * TRANSITION,
        HirKind::Class(Class::Unicode(_)) => 2 * DRAFT_STATE + TRANSITION,
        HirKind::Repetition(repeat) => {
            let copies = repeat.max.unwrap_or(repeat.min.max(1)) as usize;
            let choices = repeat.max.map_or(1, |most| most - repeat.min) as usize;
            let for_choices = choices.saturating_mul(DRAFT_STATE + 2 * BRANCH);
            least_to_build(&repeat.sub).saturating_mul(copies).saturating_add(for_choices)
        }
        HirKind::Capture(capture) => least_to_build(&capture.sub),
        HirKind::Concat(parts) => sum(parts, 0),
        HirKind::Alternation(parts) => match parts.iter().map(word).collect() {
            Some(words) => least_for_words(words),
            None => sum(parts, 2 * DRAFT_STATE + parts.len() * BRANCH),
        },
        HirKind::Empty | HirKind::Look(_) => DRAFT_STATE,
    }
}

fn bytes_of(state: &State) -> usize {
    match state {
        State::Sparse(sparse) => STATE + sparse.transitions.len() * TRANSITION,
        State::Union { alternates } => STATE + alternates.len() * BRANCH,
        _ => STATE,
    }
}

/// The automaton and its size. `None` if it is too large.
pub fn automaton(hir: &Hir) -> Option<(NFA, usize)> {
    if least_to_build(hir) > MAX_BYTES {
        return None;
    }
    let config = thompson::Config::new()
        .utf8(false)
        .which_captures(WhichCaptures::None)
        .nfa_size_limit(Some(MAX_BUILDING_BYTES));
    let nfa = thompson::Compiler::new().configure(config).build_from_hir(hir).ok()?;
    let size = nfa.states().iter().map(bytes_of).sum();
    (size <= MAX_BYTES).then_some((nfa, size))
}
