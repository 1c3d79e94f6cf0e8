//! Types, as they are written.

use specc_diagnostics::DiagnosticKind::Syntax;
use specc_ir::{MAX_NESTING, Span};

use super::grammar::{Pair, Rule, child, children};
use super::habits;
use super::nesting::report_nesting;
use super::tokens::Builder;
use super::tree::{Type, TypeKind};

impl<'a> Builder<'a> {
    pub(super) fn ty(&mut self, pair: &Pair<'a>, depth: usize) -> Option<Type> {
        if pair.as_rule() == Rule::layout_type {
            return self.layout_type(pair, depth);
        }
        let span = self.span(pair);
        let mut prefixes: Vec<_> = pair.clone().into_inner().collect();
        let base = prefixes.pop()?;
        let depth = depth + prefixes.len();
        if depth > MAX_NESTING {
            report_nesting(self.file.span(span.start..span.start + 1), self.sink);
            return None;
        }
        let kind = match base.as_rule() {
            Rule::generic => self.generic(&base, depth)?,
            _ => TypeKind::Path(self.path(&base)),
        };
        let mut ty = Type { kind, span: self.span(&base) };
        for prefix in prefixes.iter().rev() {
            let span = self.span(prefix).union(ty.span);
            let kind = match prefix.as_rule() {
                Rule::pointer => TypeKind::Optional(ty.into()),
                _ => TypeKind::List(ty.into()),
            };
            ty = Type { kind, span };
        }
        Some(ty)
    }

    fn generic(&mut self, pair: &Pair<'a>, depth: usize) -> Option<TypeKind> {
        let name = child(pair, Rule::name)?.as_str();
        let arguments: Vec<_> = children(pair, Rule::spec_type).collect();
        Some(match (name, &arguments[..]) {
            ("list", [element]) => TypeKind::List(self.argument(element, depth)?),
            ("array", [element]) => TypeKind::Array(self.argument(element, depth)?),
            ("map", [key, value]) => {
                TypeKind::Map(self.argument(key, depth)?, self.argument(value, depth)?)
            }
            _ => {
                let arguments: Vec<_> = arguments.iter().map(|ty| ty.as_str().trim_end()).collect();
                let habit = habits::of_generic(name, &arguments);
                let span = self.span(pair);
                self.sink.error(Syntax, habit.message).at(span).help(habit.help);
                return None;
            }
        })
    }

    fn argument(&mut self, pair: &Pair<'a>, depth: usize) -> Option<Box<Type>> {
        self.ty(pair, depth + 1).map(Box::new)
    }

    fn layout_type(&mut self, pair: &Pair<'a>, depth: usize) -> Option<Type> {
        let (span, path) = (self.span(pair), child(pair, Rule::path)?);
        let arguments: Vec<_> = children(pair, Rule::layout_type).collect();
        let kind = match (path.as_str().trim_end(), &arguments[..]) {
            ("List", [element]) => TypeKind::List(self.argument(element, depth)?),
            ("Optional", [required]) => TypeKind::Optional(self.argument(required, depth)?),
            ("Map", [key, value]) => {
                TypeKind::Map(self.argument(key, depth)?, self.argument(value, depth)?)
            }
            (_, []) => TypeKind::Path(self.path(&path)),
            (name, _) => return self.refuse_arguments(name, span),
        };
        Some(Type { kind, span })
    }

    fn refuse_arguments(&mut self, name: &str, span: Span) -> Option<Type> {
        self.sink
            .error(Syntax, format!("`{name}` does not take these type arguments"))
            .at(span)
            .help("the types with arguments are `List[T]`, `Optional[T]` and `Map[K][V]`");
        None
    }
}
