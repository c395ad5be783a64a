//! What a pattern costs, worked out from the pattern alone, so that it is the same on every server and every call.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem};
use regex_syntax::hir::{Class, ClassUnicodeRange, Hir, HirKind, translate::Translator};

/// Case folding visits each code point of each class, and cannot be stopped.
const MAX_FOLDED_CODE_POINTS: usize = 12_000_000;
/// Each mention of a class such as `\w` copies its table.
const MAX_TABLES: usize = 2000;
const ALL_CODE_POINTS: usize = 0x11_0000;

/// Folding skips a range that has no cased letter. These blocks of Chinese, Yi and Korean are most of all letters.
fn is_caseless(range: &ClassUnicodeRange) -> bool {
    let blocks = ['\u{3400}'..'\u{a490}', '\u{ac00}'..'\u{d7ff}', '\u{20000}'..'\u{34000}'];
    blocks.iter().any(|block| block.contains(&range.start()) && block.contains(&range.end()))
}

/// An estimate of the work of translating a pattern's classes.
pub struct ClassWork<'a> {
    pattern: &'a str,
    folds: bool,
    depth: usize,
    pub folded: usize,
    pub tables: usize,
}

impl<'a> ClassWork<'a> {
    /// `None` if it is too much.
    pub fn of(pattern: &'a str, ast: &Ast) -> Option<Self> {
        ast::visit(ast, ClassWork { pattern, folds: false, depth: 0, folded: 0, tables: 0 }).ok()
    }

    fn add(&mut self, tables: usize, width: usize) -> Result<(), ()> {
        self.tables += tables;
        self.folded += if self.folds { width * (1 + self.depth) } else { 0 };
        if self.tables > MAX_TABLES || self.folded > MAX_FOLDED_CODE_POINTS { Err(()) } else { Ok(()) }
    }

    fn add_named(&mut self, class: &ast::ClassUnicode) -> Result<(), ()> {
        let translated =
            self.folds.then(|| Translator::new().translate(self.pattern, &Ast::class_unicode(class.clone())));
        let width = match translated.and_then(Result::ok).map(Hir::into_kind) {
            Some(HirKind::Class(Class::Unicode(set))) if !class.is_negated() => {
                set.iter().filter(|range| !is_caseless(range)).map(ClassUnicodeRange::len).sum()
            }
            _ => ALL_CODE_POINTS,
        };
        // An age is the union of a table for each earlier version of Unicode.
        let is_age = matches!(&class.kind, ast::ClassUnicodeKind::NamedValue { name, .. }
            if name.to_ascii_lowercase().replace([' ', '_', '-'], "").ends_with("age"));
        // Inside brackets, it is folded a second time.
        self.add(if is_age { 12 } else { 1 }, ALL_CODE_POINTS.min(2 * width))
    }
}

impl ast::Visitor for ClassWork<'_> {
    type Output = Self;
    type Err = ();

    fn finish(self) -> Result<Self, ()> {
        Ok(self)
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), ()> {
        let flags = match node {
            Ast::Flags(set) => Some(&set.flags),
            Ast::Group(group) => group.flags(),
            Ast::ClassUnicode(class) => return self.add_named(class),
            Ast::ClassPerl(class) => return self.add((class.kind == ClassPerlKind::Word).into(), 0),
            _ => None,
        };
        self.folds |= flags.is_some_and(|flags| flags.flag_state(ast::Flag::CaseInsensitive) == Some(true));
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), ()> {
        match item {
            ClassSetItem::Range(range) => self.add(0, range.end.c as usize - range.start.c as usize),
            ClassSetItem::Unicode(class) => self.add_named(class),
            ClassSetItem::Perl(class) => {
                let is_word = class.kind == ClassPerlKind::Word;
                let width = if is_word { ALL_CODE_POINTS / 16 } else { 1024 };
                self.add(is_word.into(), if class.negated { ALL_CODE_POINTS } else { width })
            }
            ClassSetItem::Bracketed(_) => self.add(0, ALL_CODE_POINTS),
            ClassSetItem::Ascii(class) if class.negated => self.add(0, ALL_CODE_POINTS),
            _ => Ok(()),
        }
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
pub fn positions(hir: &Hir) -> usize {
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
