//! The text of what stays on one line: types, annotations, and the rows that are made of them.

use specc_front::syntax::{Annotation, Argument, Field, Import, Operand, Setting, Type};
use specc_ir::Span;

use crate::rows::{Row, Source};

impl Source<'_> {
    pub fn written(&self, span: Span) -> String {
        self.text[span.range()].to_owned()
    }

    pub fn ty(&self, ty: &Type) -> String {
        self.without_spaces(ty.span).replace(',', ", ")
    }

    fn without_spaces(&self, span: Span) -> String {
        self.comments.code[span.range()].split_whitespace().collect()
    }

    pub fn import(&self, import: &Import) -> Row {
        let mut words = Vec::new();
        words.extend(import.alias.as_ref().map(|alias| alias.text.clone()));
        words.push(self.written(import.path.span));
        words.extend(self.annotations(&import.annotations));
        self.row(import.span().range(), vec![words.join(" ")])
    }

    pub fn setting(&self, setting: &Setting) -> Row {
        let mut cells = vec![setting.name.text.clone()];
        if let Some(value) = &setting.value {
            cells.push(format!("= {}", self.written(value.span)));
        }
        cells.extend(self.annotations(&setting.annotations));
        self.row(setting.span().range(), cells)
    }

    pub fn field(&self, field: &Field) -> Row {
        let mut cells = vec![field.name.text.clone(), self.ty(&field.ty)];
        cells.extend(field.tag.as_ref().map(|tag| self.written(tag.span)));
        cells.extend(self.annotations(&field.annotations));
        self.row(field.span().range(), cells)
    }

    /// All of them as one cell, if there are any.
    pub fn annotations(&self, annotations: &[Annotation]) -> Option<String> {
        let texts: Vec<_> =
            annotations.iter().map(|annotation| self.annotation(annotation)).collect();
        (!texts.is_empty()).then(|| texts.join(" "))
    }

    fn annotation(&self, annotation: &Annotation) -> String {
        let name = self.written(annotation.name.span);
        if annotation.span == annotation.name.span {
            return name;
        }
        let arguments: Vec<_> =
            annotation.arguments.iter().map(|argument| self.argument(argument)).collect();
        format!("{name}({})", arguments.join(", "))
    }

    fn argument(&self, argument: &Argument) -> String {
        match argument {
            Argument::Single(operand) => self.operand(operand),
            Argument::Range { min, max, .. } => {
                let min = min.as_ref().map(|min| self.operand(min)).unwrap_or_default();
                match max {
                    Some(max) => format!("{min}..={}", self.operand(max)),
                    None => format!("{min}.."),
                }
            }
        }
    }

    fn operand(&self, operand: &Operand) -> String {
        match operand {
            Operand::Literal(literal) => self.written(literal.span),
            Operand::Path { span, .. } => self.without_spaces(*span),
        }
    }
}
