//! The `regex` crate's syntax and automata, driven so that a search can be stopped part-way.
//! Linear time alone is no bound: it is the text's length times the pattern's size.

use crate::bytes;
use regex_automata::Input;
use regex_automata::hybrid::dfa::{self, DFA};
use regex_automata::nfa::thompson::{self, WhichCaptures, pikevm::PikeVM};
use regex_syntax::ast::{self, Ast, ClassSetItem};
use regex_syntax::hir::{Hir, HirKind, translate::Translator};

const MAX_AUTOMATON_BYTES: usize = 2 << 20;
/// Case folding visits each code point of each class, and cannot be stopped.
const MAX_FOLDED_CODE_POINTS: usize = 12_000_000;
const ALL_CODE_POINTS: usize = 0x11_0000;
/// Positions times bytes: how much may be searched between two looks at the clock.
const WORK_PER_CHECK: usize = 1 << 17;
/// The most that the fallback search, which cannot be stopped, may be given.
const MAX_FALLBACK_WORK: usize = 1 << 22;

const INVALID: i32 = -1;
const TOO_COSTLY: i32 = -2;

pub struct Regex {
    dfa: DFA,
    cache: dfa::Cache,
    positions: usize,
}

/// An upper estimate of the code points that translating a pattern will case-fold.
#[derive(Default)]
struct FoldCost {
    folds: bool,
    depth: usize,
    code_points: usize,
}

impl ast::Visitor for FoldCost {
    type Output = usize;
    type Err = ();

    fn finish(self) -> Result<usize, ()> {
        Ok(self.code_points)
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), ()> {
        let flags = match node {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            _ => None,
        };
        self.folds |= flags.is_some_and(|flags| flags.flag_state(ast::Flag::CaseInsensitive) == Some(true));
        if self.folds && matches!(node, Ast::ClassUnicode(_)) {
            self.code_points += ALL_CODE_POINTS;
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        let width = match item {
            ClassSetItem::Range(range) => range.end.c as usize - range.start.c as usize,
            ClassSetItem::Unicode(_) | ClassSetItem::Bracketed(_) => ALL_CODE_POINTS,
            ClassSetItem::Perl(class) if !class.negated => ALL_CODE_POINTS / 16,
            ClassSetItem::Perl(_) => ALL_CODE_POINTS,
            ClassSetItem::Ascii(class) if class.negated => ALL_CODE_POINTS,
            _ => 0,
        };
        self.code_points += if self.folds { width * (1 + self.depth) } else { 0 };
        Ok(())
    }

    fn visit_class_set_binary_op_pre(&mut self, _: &ast::ClassSetBinaryOp) -> Result<(), ()> {
        self.depth += 1;
        Ok(())
    }

    fn visit_class_set_binary_op_post(&mut self, _: &ast::ClassSetBinaryOp) -> Result<(), ()> {
        self.depth -= 1;
        Ok(())
    }
}

/// How many places in the pattern can be live at once, with repetitions written out.
fn positions(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Repetition(repeat) => {
            positions(&repeat.sub).saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize)
        }
        HirKind::Capture(capture) => positions(&capture.sub),
        HirKind::Concat(parts) | HirKind::Alternation(parts) => {
            parts.iter().map(positions).fold(0, usize::saturating_add)
        }
        _ => 1,
    }
}

fn compile(pattern: &[u8]) -> Result<Regex, i32> {
    let pattern = str::from_utf8(pattern).map_err(|_| INVALID)?;
    let ast = ast::parse::Parser::new().parse(pattern).map_err(|_| INVALID)?;
    if ast::visit(&ast, FoldCost::default()).is_ok_and(|cost| cost > MAX_FOLDED_CODE_POINTS) {
        return Err(TOO_COSTLY);
    }
    let hir = Translator::new().translate(pattern, &ast).map_err(|_| INVALID)?;
    let limits =
        thompson::Config::new().which_captures(WhichCaptures::Implicit).nfa_size_limit(Some(MAX_AUTOMATON_BYTES));
    let nfa = thompson::Compiler::new().configure(limits).build_from_hir(&hir).map_err(|_| TOO_COSTLY)?;
    let options = DFA::config().unicode_word_boundary(true).cache_capacity(256 << 10).skip_cache_capacity_check(true);
    let dfa = DFA::builder().configure(options).build_from_nfa(nfa).map_err(|_| TOO_COSTLY)?;
    Ok(Regex { cache: dfa.create_cache(), dfa, positions: positions(&hir).max(1) })
}

impl Regex {
    /// `None` where the lazy DFA cannot decide: at `\b` in text that is not ASCII.
    fn scan(&mut self, text: &[u8], out_of_time: extern "C" fn() -> bool) -> Option<i32> {
        let mut state = self.dfa.start_state_forward(&mut self.cache, &Input::new(text)).ok()?;
        for (index, chunk) in text.chunks((WORK_PER_CHECK / self.positions).max(1)).enumerate() {
            if index > 0 && out_of_time() {
                return Some(TOO_COSTLY);
            }
            for &byte in chunk {
                state = self.dfa.next_state(&mut self.cache, state, byte).ok()?;
                if state.is_match() || state.is_dead() {
                    return Some(state.is_match().into());
                } else if state.is_quit() {
                    return None;
                }
            }
        }
        Some(self.dfa.next_eoi_state(&mut self.cache, state).ok()?.is_match().into())
    }

    fn simulate(&self, text: &[u8]) -> i32 {
        match PikeVM::new_from_nfa(self.dfa.get_nfa().clone()) {
            Ok(vm) if text.len().saturating_mul(self.positions) <= MAX_FALLBACK_WORK => {
                vm.is_match(&mut vm.create_cache(), text).into()
            }
            _ => TOO_COSTLY,
        }
    }
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_regex_new(pattern: *const u8, len: usize, error: &mut i32) -> Option<Box<Regex>> {
    compile(unsafe { bytes(pattern, len) }).map_err(|code| *error = code).ok().map(Box::new)
}

#[unsafe(no_mangle)]
pub extern "C" fn weir_regex_positions(regex: &Regex) -> usize {
    regex.positions
}

#[unsafe(no_mangle)]
pub unsafe extern "C" fn weir_regex_match(
    regex: &mut Regex,
    text: *const u8,
    len: usize,
    out_of_time: extern "C" fn() -> bool,
) -> i32 {
    let text = unsafe { bytes(text, len) };
    regex.scan(text, out_of_time).unwrap_or_else(|| regex.simulate(text))
}

#[unsafe(no_mangle)]
pub extern "C" fn weir_regex_free(_regex: Option<Box<Regex>>) {}
