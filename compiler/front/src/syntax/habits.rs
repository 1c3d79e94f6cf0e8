//! Knowing the spellings of other languages, so that an error can show Spec's.

use specc_ir::Scalar;

use super::grammar::Rule;
use super::language::Language;

pub struct Habit {
    pub message: String,
    pub help: String,
}

fn habit(message: impl Into<String>, help: impl Into<String>) -> Habit {
    Habit { message: message.into(), help: help.into() }
}

/// What people who come from Rust, Go or Protocol Buffers mean by the name of a type.
pub fn foreign_spelling(name: &str, language: Language) -> Option<&'static str> {
    let (spec, layout) = match name.to_lowercase().as_str() {
        "i8" => ("int8", "Byte"),
        "i16" | "short" => ("int16", "Short"),
        "i32" | "integer" | "sint32" | "sfixed32" => ("int32", "Integer"),
        "int" | "i64" | "isize" | "long" | "sint64" | "sfixed64" => ("int64", "Long"),
        "u8" | "ubyte" => ("uint8", "Short"),
        "u16" | "ushort" => ("uint16", "Integer"),
        "u32" | "fixed32" => ("uint32", "Long"),
        "u64" | "uint" | "usize" | "ulong" | "fixed64" => ("uint64", "BigInteger"),
        "f32" | "float" => ("float32", "Float"),
        "f64" | "double" => ("float64", "Double"),
        "boolean" | "bool" => ("bool", "Boolean"),
        "str" | "string" | "text" => ("string", "String"),
        "list" | "vec" => ("list<T>", "List[T]"),
        "array" => ("array<T>", "List[T]"),
        "map" => ("map<K, V>", "Map[K][V]"),
        "optional" | "option" => ("*T", "Optional[T]"),
        _ => return None,
    };
    Some(if language == Language::Layout { layout } else { spec })
}

/// `ty` as Spec writes it, if it is a lone name that is known from elsewhere.
fn respelled(ty: &str) -> &str {
    let is_scalar = |spelling: &&str| Scalar::from_name(&Scalar::SPEC, spelling).is_some();
    // Others with a capital, such as `Text`, are likely the user's own.
    let is_foreign = ty == "String" || ty.starts_with(char::is_lowercase);
    foreign_spelling(ty, Language::Spec)
        .filter(|spelling| is_foreign && is_scalar(spelling))
        .unwrap_or(ty)
}

pub fn misplaced_annotation() -> Habit {
    habit(
        "an annotation follows what it describes, on the same line",
        "write it after a field's tag, as in `id uuid 1 @required`, or before a type's `{`",
    )
}

/// `name<arguments>`, which is none of Spec's.
pub fn of_generic(name: &str, arguments: &[&str]) -> Habit {
    const FORMS: &str = "the types with arguments are `list<T>`, `array<T>` and `map<K, V>`";
    let arguments: Vec<_> = arguments.iter().map(|ty| respelled(ty)).collect();
    let spelling = match (name.to_lowercase().as_str(), &arguments[..]) {
        ("vec", ["uint8"]) => "bytes".to_owned(),
        ("vec" | "vector" | "list" | "set" | "hashset" | "btreeset", [element]) => {
            format!("list<{element}>")
        }
        ("array", [element]) => format!("array<{element}>"),
        ("option" | "optional", [required]) => format!("*{required}"),
        ("box" | "rc" | "arc", [inner]) => (*inner).to_owned(),
        ("map" | "hashmap" | "btreemap", [key, value]) => format!("map<{key}, {value}>"),
        _ => return habit(format!("`{name}` does not take these type arguments"), FORMS),
    };
    habit(format!("`{name}<…>` is another language's spelling"), format!("write `{spelling}`"))
}

/// A statement at the top level of a file that is no definition.
pub fn of_item(statement: &str, language: Language) -> Option<Habit> {
    if statement.starts_with('@') {
        return Some(misplaced_annotation());
    }
    let words: Vec<_> = statement.trim_end_matches('{').split_whitespace().collect();
    let opens_block = statement.ends_with('{');
    Some(match words[..] {
        ["import" | "include", path] if path.starts_with('"') => habit(
            "imports stand in parentheses, and name a module's directory",
            format!("write `import ( {path} )`"),
        ),
        ["package" | "namespace", name] => habit(
            format!("a module is not declared with `{}`", words[0]),
            format!("write `module {}`", name.rsplit('.').next()?),
        ),
        ["syntax" | "edition", "=", _] => habit(
            "this is how a Protocol Buffers file begins",
            "remove the line, or let `specc import` convert the .proto file",
        ),
        ["option" | "options", name, "=", value] => {
            habit("options stand in parentheses", format!("write `options ( {name} = {value} )`"))
        }
        _ if language == Language::Layout => return None,
        ["const", name, "=", value] => {
            habit("constants stand in parentheses", format!("write `const ( {name} = {value} )`"))
        }
        ["type", name, "=", base] => {
            habit("a named type has no `=`", format!("write `type {name} {}`", respelled(base)))
        }
        ["type", name, "enum", ..] if opens_block => habit(
            "an enum is not declared with `type`",
            format!("write `enum {name} int32 {{ … }}`"),
        ),
        ["union" | "oneof", name] | ["type", name, "oneof"] if opens_block => {
            habit("a union is declared with `type`", format!("write `type {name} union {{ … }}`"))
        }
        ["table", name] | ["pub", "struct", name] | ["type", name] if opens_block => habit(
            "a record is declared as a `message`, a `value` or a `union`",
            format!("write `type {name} message {{ … }}`"),
        ),
        ["type", name] => habit(
            format!("the type `{name}` has neither a kind nor a base"),
            format!(
                "write `type {name} message {{ … }}`, or a base on the same line: `type {name} uuid`"
            ),
        ),
        _ => return None,
    })
}

/// A statement between braces, of which the part from `stray` on is no `row`.
pub fn of_row(statement: &str, stray: usize, row: Rule) -> Option<Habit> {
    let (before, rest) = statement.split_at_checked(stray)?;
    let words: Vec<_> = statement.split_whitespace().collect();
    if rest.starts_with('@') && (before.is_empty() || before.trim_end().ends_with(',')) {
        return Some(misplaced_annotation());
    }
    if words.first() == Some(&"reserved") && !statement.contains('=') {
        return Some(habit(
            "`reserved` is Protocol Buffers' way to retire a number",
            "remove the line: `specc lock` remembers every number that was ever used",
        ));
    }
    if rest.starts_with('[') && rest.contains('=') {
        return Some(of_options(rest));
    }
    match row {
        Rule::field => of_labelled_field(statement)
            .or_else(|| of_sequence(statement))
            .or_else(|| of_field(before.trim_end(), rest)),
        Rule::method if words.first() == Some(&"rpc") => Some(habit(
            "`rpc` and `returns` are Protocol Buffers' spelling",
            "write `get(Request) Response`, or `watch(Request) (Event->)` for a stream",
        )),
        _ => None,
    }
}

/// `[deprecated = true]` and its like.
fn of_options(options: &str) -> Habit {
    let (name, value) = options.trim_matches(['[', ']']).split_once('=').unwrap_or_default();
    let help = match name.trim() {
        "deprecated" => "write `@deprecated`".to_owned(),
        "default" => format!("write `@default({})`", value.trim()),
        "packed" => "remove it: `array<T>` is the packed kind of list".to_owned(),
        _ => "remove it, or write an annotation such as `@required` in its place".to_owned(),
    };
    habit("options in brackets are Protocol Buffers' spelling", help)
}

/// A field that begins with `repeated`, `optional`, `required` or `oneof`.
pub fn of_labelled_field(statement: &str) -> Option<Habit> {
    let (declaration, tag) = statement.split_once('=').unwrap_or((statement, ""));
    let mut words: Vec<_> = declaration.split_whitespace().collect();
    let written_tag = words.pop_if(|last| last.parse::<u32>().is_ok());
    let tag = written_tag.or(tag.split_whitespace().next()).unwrap_or("1");
    let (label, name, ty) = match words[..] {
        ["oneof", name, "{"] => return Some(of_oneof(name)),
        ["oneof", name] if name.ends_with('{') => {
            return Some(of_oneof(name.trim_end_matches('{')));
        }
        [label @ ("repeated" | "optional" | "required"), first, second]
        | [second, label @ ("repeated" | "optional" | "required"), first]
            if is_path(first) && is_path(second) =>
        {
            if looks_like_type(second) && !looks_like_type(first) {
                (label, first, respelled(second))
            } else {
                (label, second, respelled(first))
            }
        }
        _ => return None,
    };
    let spelling = match label {
        "repeated" => format!("{name} list<{ty}> {tag}"),
        "optional" => format!("{name} *{ty} {tag}"),
        _ => format!("{name} {ty} {tag} @required"),
    };
    Some(habit(format!("`{label}` is Protocol Buffers' spelling"), format!("write `{spelling}`")))
}

/// `[4]T`, `T[4]`, `[T; 4]`, `array<T, 4>` and `[T]`.
fn of_sequence(statement: &str) -> Option<Habit> {
    let (front, rest) = statement.split_once('[').or(statement.split_once("array<"))?;
    let (inside, behind) = rest.split_once([']', '>']).unwrap_or((rest, ""));
    let is_count = |text: &str| text.trim().parse::<u32>().is_ok();
    let (element, count) = match inside.split_once(',') {
        Some((element, count)) if is_count(count) => (element, count),
        None if is_count(inside) && front.ends_with(char::is_whitespace) => {
            (behind.split_whitespace().next()?, inside)
        }
        None if is_count(inside) => (front.split_whitespace().last()?, inside),
        None if inside.is_empty() || !is_path(inside) || !statement.contains('[') => return None,
        // The `;` of Rust's spelling has ended the statement.
        None if !rest.contains(']') => (inside, "N"),
        None => {
            let help = format!("write `list<{}>`", respelled(inside));
            return Some(habit("a list's element does not stand in brackets", help));
        }
        Some(_) => return None,
    };
    let (element, count) = (respelled(element.trim()), count.trim());
    Some(habit(
        "a length is not part of a type",
        format!(
            "write `array<{element}>` or `list<{element}>`, and `@len({count}..={count})` after the tag"
        ),
    ))
}

fn of_oneof(name: &str) -> Habit {
    let ty = heck::AsUpperCamelCase(name);
    habit(
        "`oneof` is Protocol Buffers' spelling",
        format!(
            "declare `type {ty} union {{ … }}` at the top level, and write `{name} {ty} 1` here"
        ),
    )
}

/// A field in which `rest` follows `before`, and fits nothing.
fn of_field(before: &str, rest: &str) -> Option<Habit> {
    let statement = format!("{before} {rest}");
    if let Some((name, ty)) = statement.split_once(':') {
        let name = name.split_whitespace().last()?;
        let ty = respelled(ty.trim().trim_end_matches(','));
        return Some(habit("a field has no `:`", format!("write `{name} {ty} 1`")));
    }
    if let Some((declaration, tag)) = statement.split_once('=') {
        let (first, last) = declaration.trim().rsplit_once(' ')?;
        let (first, tag) = (first.trim(), tag.split_whitespace().next()?);
        if !tag.starts_with(|c: char| c.is_ascii_digit()) || !is_path(last) {
            return None;
        }
        return Some(if looks_like_type(last) && !looks_like_type(first) {
            habit("a field has no `=` before its tag", format!("write `{first} {last} {tag}`"))
        } else {
            let help = format!("write `{last} {} {tag}`", respelled(first));
            habit("a field's name comes before its type, and it has no `=`", help)
        });
    }
    let next = rest.split_whitespace().next()?;
    if before.contains('@') && next.parse::<u32>().is_ok() {
        return Some(habit(
            "a tag comes before the annotations",
            "write as in `id uuid 1 @required`",
        ));
    }
    let is_number = next.starts_with(|c: char| c.is_ascii_digit()) && next.parse::<f64>().is_ok();
    if is_number && next.parse::<u64>().is_err() {
        return Some(habit(
            format!("a tag is a whole number, and `{next}` is not"),
            "tags go from 1 to 65535: `grams int64 2`",
        ));
    }
    let (name, ty) = before.rsplit_once(' ')?;
    match rest.as_bytes() {
        [b'?', ..] => Some(habit(
            "an optional type begins with `*`",
            format!("write `{} *{ty}`", name.trim()),
        )),
        [b'[', b']', ..] => {
            Some(habit("the `[]` of a list comes first", format!("write `list<{ty}>` or `[]{ty}`")))
        }
        _ => None,
    }
}

fn is_path(word: &str) -> bool {
    word.chars().all(|c| c.is_alphanumeric() || c == '_' || c == '.')
}

fn looks_like_type(word: &str) -> bool {
    Scalar::from_name(&Scalar::SPEC, respelled(word)).is_some()
        || word.starts_with(char::is_uppercase)
        || word.contains(['<', '.', '*'])
}
