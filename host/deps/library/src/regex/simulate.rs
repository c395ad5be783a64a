//! The search for what the lazy DFA cannot decide: a word boundary beside a character that is not ASCII.
//! The library's own simulation can neither be stopped, nor read symbols while it looks at the real text.

use super::{Alphabet, Clock, OUT_OF_TIME, WORK_PER_CHECK};
use regex_automata::nfa::thompson::{NFA, State};
use regex_automata::util::primitives::StateID;

struct Threads<'a> {
    nfa: &'a NFA,
    pending: Vec<StateID>,
    /// The last round in which each state was visited.
    visited: Vec<u32>,
    round: u32,
    work: usize,
}

impl Threads<'_> {
    /// Follows every thread at offset `at`, and then over `byte`. True if one has matched before that byte.
    fn step(&mut self, text: &[u8], at: usize, byte: u8, moved: &mut Vec<StateID>) -> bool {
        self.round += 1;
        while let Some(id) = self.pending.pop() {
            self.work += 1;
            if std::mem::replace(&mut self.visited[id.as_usize()], self.round) == self.round {
                continue;
            }
            match self.nfa.state(id) {
                State::ByteRange { trans } => moved.extend(trans.matches_byte(byte).then_some(trans.next)),
                State::Sparse(transitions) => moved.extend(transitions.matches_byte(byte)),
                State::Dense(transitions) => moved.extend(transitions.matches_byte(byte)),
                State::Look { look, next } => {
                    self.pending.extend(self.nfa.look_matcher().matches(*look, text, at).then_some(next))
                }
                State::Union { alternates } => self.pending.extend(alternates),
                State::BinaryUnion { alt1, alt2 } => self.pending.extend([alt1, alt2]),
                State::Capture { next, .. } => self.pending.push(*next),
                State::Fail => {}
                State::Match { .. } => return true,
            }
        }
        std::mem::swap(&mut self.pending, moved);
        false
    }
}

pub fn search(nfa: &NFA, alphabet: &Alphabet, text: &[u8], out_of_time: Clock) -> i32 {
    let mut threads = Threads { nfa, pending: vec![], visited: vec![0; nfa.states().len()], round: 0, work: 0 };
    let (mut moved, mut at) = (vec![], 0);
    loop {
        let here = at;
        if here == 0 || !nfa.is_always_start_anchored() {
            threads.pending.push(nfa.start_anchored());
        }
        if here == text.len() || threads.pending.is_empty() {
            return threads.step(text, here, 0, &mut moved).into();
        }
        if alphabet.read(text, &mut at, &mut [0; 4]).iter().any(|&byte| threads.step(text, here, byte, &mut moved)) {
            return 1;
        }
        if threads.work > WORK_PER_CHECK {
            threads.work = 0;
            if out_of_time() {
                return OUT_OF_TIME;
            }
        }
    }
}
