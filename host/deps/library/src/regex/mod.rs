//! The `regex` crate's syntax and automata, driven so that a search can be stopped part-way.
//! Linear time alone is no bound: it is the text's length times the pattern's size.

mod alphabet;
mod cost;
mod simulate;
mod size;

use crate::bytes;
use alphabet::Alphabet;
use cost::ClassWork;
use regex_automata::Input;
use regex_automata::hybrid::dfa::{self, DFA};
use regex_syntax::{ast, hir::translate::Translator};

/// Positions times bytes: how much may be searched between two looks at the clock.
const WORK_PER_CHECK: usize = 1 << 17;
/// Positions times bytes: a search above this is worth a look at the clock before it starts.
const LONG_SEARCH: usize = 4096;

const INVALID: i32 = -1;
const TOO_LARGE: i32 = -2;
const OUT_OF_TIME: i32 = -3;

type Clock = extern "C" fn() -> bool;

pub struct Regex {
    alphabet: Alphabet,
    dfa: DFA,
    cache: dfa::Cache,
    /// A search can be in this many places of the pattern at once.
    positions: usize,
    /// About how many microseconds it takes to compile.
    weight: i32,
}

fn compile(pattern: &[u8]) -> Result<Regex, i32> {
    let pattern = str::from_utf8(pattern).map_err(|_| INVALID)?;
    let ast = ast::parse::Parser::new().parse(pattern).map_err(|_| INVALID)?;
    let ClassWork { folded, tables, .. } = ClassWork::of(pattern, &ast).ok_or(TOO_LARGE)?;
    let hir = Translator::new().translate(pattern, &ast).map_err(|_| INVALID)?;
    let (alphabet, hir) = Alphabet::of(&hir).ok_or(TOO_LARGE)?;
    let (nfa, size) = size::automaton(&hir).ok_or(TOO_LARGE)?;
    let positions = cost::positions(&hir).max(1);
    // Each factor is the nanoseconds that were measured for the slowest patterns of its kind.
    let steps = [(600, pattern.len()), (6, folded), (12_000, tables), (10, alphabet.work), (7, size)];
    let weight = 10 + (steps.map(|(factor, count)| factor * count as u64).iter().sum::<u64>() / 1000) as i32;
    let options = DFA::config().unicode_word_boundary(true).cache_capacity(256 << 10).skip_cache_capacity_check(true);
    let dfa = DFA::builder().configure(options).build_from_nfa(nfa).map_err(|_| TOO_LARGE)?;
    Ok(Regex { alphabet, cache: dfa.create_cache(), dfa, positions, weight })
}

impl Regex {
    /// `None` where the lazy DFA cannot decide: at `\b` in text that is not ASCII.
    fn scan(&mut self, text: &[u8], out_of_time: Clock) -> Option<i32> {
        let mut state = self.dfa.start_state_forward(&mut self.cache, &Input::new(text)).ok()?;
        let stride = (WORK_PER_CHECK / self.positions).max(1);
        let mut at = 0;
        while at < text.len() {
            if at > 0 && out_of_time() {
                return Some(OUT_OF_TIME);
            }
            let stop = text.len().min(at + stride);
            while at < stop {
                if text[at].is_ascii() {
                    state = self.dfa.next_state(&mut self.cache, state, text[at]).ok()?;
                    at += 1;
                } else {
                    for &byte in self.alphabet.read(text, &mut at, &mut [0; 4]) {
                        state = self.dfa.next_state(&mut self.cache, state, byte).ok()?;
                        if state.is_tagged() {
                            break;
                        }
                    }
                }
                if state.is_tagged() {
                    return (!state.is_quit()).then_some(state.is_match().into());
                }
            }
        }
        Some(self.dfa.next_eoi_state(&mut self.cache, state).ok()?.is_match().into())
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_regex_new(pattern: *const u8, len: usize, error: &mut i32) -> Option<Box<Regex>> {
    compile(unsafe { bytes(pattern, len) }).map_err(|code| *error = code).ok().map(Box::new)
}

#[unsafe(no_mangle)]
pub extern "C" fn weir_regex_weight(regex: &Regex) -> i32 {
    regex.weight
}

#[unsafe(no_mangle)]
pub extern "C" fn weir_regex_size(regex: &Regex) -> usize {
    // The library counts what its growing tables hold, which can be half of what they take.
    size_of::<Regex>()
        + regex.alphabet.memory_usage()
        + 2 * (regex.dfa.get_nfa().memory_usage() + regex.cache.memory_usage())
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_regex_match(regex: &mut Regex, text: *const u8, len: usize, out_of_time: Clock) -> i32 {
    if regex.positions > LONG_SEARCH / (len + 1) && out_of_time() {
        return OUT_OF_TIME;
    }
    let text = unsafe { bytes(text, len) };
    let decided = regex.scan(text, out_of_time);
    decided.unwrap_or_else(|| simulate::search(regex.dfa.get_nfa(), &regex.alphabet, text, out_of_time))
}

#[unsafe(no_mangle)]
pub extern "C" fn weir_regex_free(_regex: Option<Box<Regex>>) {}
