//! Beyond ASCII, the characters that a pattern cannot tell apart share one symbol, and the automaton reads symbols.
//! That makes `\w` one state, where over UTF-8 it takes hundreds for each repeat.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};
use std::collections::BTreeMap;
use std::ops::Range;

/// ASCII stands for itself, and the other symbols follow it.
const FIRST: u32 = 0x80;
/// For a byte that is not UTF-8. No class has it.
const STRAY: u8 = 0xff;
const PAGE_BITS: u32 = 6;
const PAGES: u32 = 0x1_0000 >> PAGE_BITS;

/// Half-open ranges of code points, all beyond ASCII.
type Set = Vec<(u32, u32)>;
/// Closed ranges.
type Symbols = Vec<(char, char)>;

pub struct Alphabet {
    /// Where each run of like code points starts.
    starts: Vec<u32>,
    /// Of each run.
    symbols: Vec<char>,
    /// The run that each page of the basic plane starts in.
    pages: Vec<u32>,
    /// Whether the symbols are too many for a byte each, and so are written as UTF-8.
    wide: bool,
    /// How many runs were visited to make it.
    pub work: usize,
}

fn beyond_ascii(class: &ClassUnicode) -> Set {
    let ranges = class.iter().filter(|range| !range.end().is_ascii());
    ranges.map(|range| (FIRST.max(range.start().into()), u32::from(range.end()) + 1)).collect()
}

fn characters(literal: &[u8]) -> impl Iterator<Item = char> {
    literal.utf8_chunks().flat_map(|chunk| chunk.valid().chars())
}

fn collect(hir: &Hir, sets: &mut BTreeMap<Set, Symbols>) {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => drop(sets.insert(beyond_ascii(class), vec![])),
        HirKind::Literal(literal) => {
            let codes = characters(&literal.0).map(u32::from).filter(|&code| code >= FIRST);
            sets.extend(codes.map(|code| (vec![(code, code + 1)], vec![])));
        }
        kind => kind.subs().iter().for_each(|sub| collect(sub, sets)),
    }
}

fn runs_in(starts: &[u32], set: &Set) -> impl Iterator<Item = Range<usize>> {
    let run = move |code| starts.partition_point(|&start| start < code);
    set.iter().map(move |&(from, to)| run(from)..run(to))
}

/// The runs inside a set or, if they are fewer, those outside it. Either divides the groups alike.
fn smaller_side(starts: &[u32], set: &Set) -> Vec<usize> {
    let inside: Vec<_> = runs_in(starts, set).collect();
    if 2 * inside.iter().map(Range::len).sum::<usize>() <= starts.len() {
        return inside.into_iter().flatten().collect();
    }
    let ends = inside.iter().map(|runs| runs.start).chain([starts.len()]);
    [0].into_iter().chain(inside.iter().map(|runs| runs.end)).zip(ends).flat_map(|(from, to)| from..to).collect()
}

/// A group for each run, such that every set is made of whole groups.
fn group_runs<'a>(starts: &[u32], sets: impl Iterator<Item = &'a Set>, work: &mut usize) -> Vec<usize> {
    let mut groups = vec![0; starts.len()];
    let mut sizes = vec![starts.len()];
    let (mut hits, mut moves) = (groups.clone(), groups.clone());
    for set in sets {
        let runs = smaller_side(starts, set);
        *work += runs.len() + 8 * set.len();
        runs.iter().for_each(|&run| hits[groups[run]] += 1);
        for run in runs {
            let group = groups[run];
            let inside = std::mem::take(&mut hits[group]);
            if inside == sizes[group] {
                moves[group] = group;
            } else if inside > 0 {
                moves[group] = sizes.len();
                sizes[group] -= inside;
                sizes.push(inside);
            }
            groups[run] = moves[group];
        }
    }
    groups
}

/// The character that starts `text`, if it is valid and not ASCII.
fn decode(text: &[u8]) -> Option<char> {
    let tail = |byte: u8| u32::from(byte & 0x3f);
    let (code, least) = match *text {
        [a @ 0xc0..0xe0, b @ 0x80..0xc0, ..] => (tail(a) << 6 | tail(b), 0x80),
        [a @ 0xe0..0xf0, b @ 0x80..0xc0, c @ 0x80..0xc0, ..] => (tail(a & 15) << 12 | tail(b) << 6 | tail(c), 0x800),
        [a @ 0xf0..0xf8, b @ 0x80..0xc0, c @ 0x80..0xc0, d @ 0x80..0xc0, ..] => {
            (tail(a & 7) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d), 0x1_0000)
        }
        _ => return None,
    };
    char::from_u32(code).filter(|_| code >= least)
}

impl Alphabet {
    /// The pattern's alphabet, and the pattern written in it. `None` if there are more symbols than can be written.
    pub fn of(hir: &Hir) -> Option<(Alphabet, Hir)> {
        let mut sets = BTreeMap::new();
        collect(hir, &mut sets);
        let mut starts: Vec<u32> = sets.keys().flatten().flat_map(|&(from, to)| [from, to]).chain([FIRST]).collect();
        starts.sort();
        starts.dedup();
        starts.shrink_to_fit();

        // Numbered in order of appearance, the symbols that are new within a range of code points are a range too.
        let mut names = vec![None; starts.len()];
        let mut unused = '\u{80}'..'\u{d7ff}';
        let mut symbols = Vec::with_capacity(starts.len());
        let mut unused_at = vec![unused.start];
        let mut work = 0;
        for group in group_runs(&starts, sets.keys(), &mut work) {
            names[group] = names[group].or_else(|| unused.next());
            symbols.push(names[group]?);
            unused_at.push(unused.start);
        }
        for (set, members) in &mut sets {
            let new = runs_in(&starts, set).map(|runs| unused_at[runs.start]..unused_at[runs.end]);
            members.extend(new.filter_map(|mut new| Some((new.start, new.next_back()?))));
        }
        let mut run = 0;
        let pages = (0..PAGES).map(|page| {
            while starts.get(run + 1).is_some_and(|&next| next <= page << PAGE_BITS) {
                run += 1;
            }
            run as u32
        });
        let pages = pages.collect();
        let alphabet = Alphabet { pages, starts, symbols, wide: unused.start > char::from(STRAY), work };
        let rewritten = alphabet.rewrite(hir, &sets);
        Some((alphabet, rewritten))
    }

    fn rewrite(&self, hir: &Hir, sets: &BTreeMap<Set, Symbols>) -> Hir {
        let each = |parts: &[Hir]| parts.iter().map(|part| self.rewrite(part, sets)).collect();
        match hir.kind() {
            HirKind::Literal(literal) => {
                let (mut out, mut at) = (vec![], 0);
                while at < literal.0.len() {
                    out.extend(self.read(&literal.0, &mut at, &mut [0; 4]));
                }
                Hir::literal(out)
            }
            HirKind::Class(Class::Unicode(class)) => self.class(class, &sets[&beyond_ascii(class)]),
            HirKind::Repetition(repeat) => {
                Hir::repetition(Repetition { sub: Box::new(self.rewrite(&repeat.sub, sets)), ..*repeat })
            }
            HirKind::Capture(capture) => self.rewrite(&capture.sub, sets),
            HirKind::Concat(parts) => Hir::concat(each(parts)),
            HirKind::Alternation(parts) => Hir::alternation(each(parts)),
            _ => hir.clone(),
        }
    }

    fn class(&self, class: &ClassUnicode, members: &Symbols) -> Hir {
        let ascii = class.iter().take_while(|range| range.start().is_ascii());
        let ranges = ascii.map(|range| (range.start(), range.end().min('\x7f'))).chain(members.iter().copied());
        Hir::class(if self.wide {
            Class::Unicode(ClassUnicode::new(ranges.map(|(from, to)| ClassUnicodeRange::new(from, to))))
        } else {
            Class::Bytes(ClassBytes::new(ranges.map(|(from, to)| ClassBytesRange::new(from as u8, to as u8))))
        })
    }

    #[inline]
    fn symbol(&self, code: u32) -> char {
        let page = (code >> PAGE_BITS) as usize;
        let first = self.pages[page.min(self.pages.len() - 1)] as usize;
        let last = self.pages.get(page + 1).map_or(self.starts.len() - 1, |&run| run as usize);
        self.symbols[first + self.starts[first + 1..last + 1].partition_point(|&start| start <= code)]
    }

    /// Moves `at` past one character, and gives the bytes that stand for it.
    #[inline(always)]
    pub fn read<'a>(&self, text: &[u8], at: &mut usize, out: &'a mut [u8; 4]) -> &'a [u8] {
        let character = decode(&text[*at..]);
        out[0] = if text[*at].is_ascii() { text[*at] } else { STRAY };
        *at += character.map_or(1, char::len_utf8);
        match character.map(|character| self.symbol(character.into())) {
            Some(symbol) if self.wide => return symbol.encode_utf8(out).as_bytes(),
            Some(symbol) => out[0] = symbol as u8,
            None => {}
        }
        &out[..1]
    }

    pub fn memory_usage(&self) -> usize {
        4 * (self.starts.len() + self.symbols.len() + self.pages.len())
    }
}
