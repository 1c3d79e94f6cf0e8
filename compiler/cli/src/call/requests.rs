//! Turning the input's JSON into the messages of a call.

use serde_json::value::RawValue;
use specc_grpc::Bytes;
use specc_reflect::{Codec, Definition, Framing, Limits, Method};
use tokio::sync::mpsc;

use super::target::Target;
use crate::failure::{Failure, Result};
use crate::io::{Input, Output};
use crate::lines::Lines;
use crate::origin::{Origin, Part};

pub fn codec_of(definition: &Definition, limits: Limits) -> Result<Codec> {
    Ok(Codec::of(definition, Framing::Usual).map_err(Failure::new)?.with_limits(limits))
}

/// All that the client sends.
pub struct Requests<'i> {
    /// The input of each step, if it has one.
    pub steps: Vec<Option<Bytes>>,
    pub input: Option<Bytes>,
    pub items: Option<Items<'i>>,
}

impl<'i> Requests<'i> {
    /// Reads as much as the call begins with, so that a mistake there makes no call.
    pub fn open(target: &Target, input: &'i Input, limits: Limits) -> Result<Self> {
        let reader = Reader { input, limits };
        let has_opening = target.method.input().is_some() || !target.steps.is_empty();
        let mut items = None;
        let opening = match target.method.client_stream() {
            Some(item) => {
                let items = items.insert(Items::start(reader, codec_of(&item, limits)?));
                has_opening.then(|| items.first_line()).transpose()?
            }
            None if has_opening || input.path().is_some() => Some((Part::Whole, input.text()?)),
            None => None,
        };
        let mut steps = match opening {
            Some((part, json)) if !target.steps.is_empty() => reader.inputs(target, &json, part)?,
            Some((part, json)) => vec![reader.input(&target.method, &json, part)?],
            None => Vec::new(),
        };
        Ok(Self { input: steps.pop().flatten(), steps, items })
    }
}

#[derive(Clone, Copy)]
struct Reader<'i> {
    input: &'i Input,
    limits: Limits,
}

impl Reader<'_> {
    fn failure(self, part: Part, message: &str, help: Option<String>) -> Failure {
        Origin::whole(self.input, &Output::default()).at(part).failure(message, help)
    }

    fn message(self, codec: &Codec, json: &str, part: Part) -> Result<Bytes> {
        codec.from_json(json).map(Bytes::from).map_err(|error| {
            let hint = hint_for_line(json).filter(|_| matches!(part, Part::Line(_)));
            let output = Output::default();
            Origin::whole(self.input, &output).at(part).refusal(error, hint.map(str::to_owned))
        })
    }

    fn input(self, method: &Method, json: &str, part: Part) -> Result<Option<Bytes>> {
        if let Some(input) = method.input() {
            return self.message(&codec_of(&input, self.limits)?, json, part).map(Some);
        }
        match json.split_whitespace().collect::<String>().as_str() {
            "" | "{}" | "null" => Ok(None),
            _ => {
                let message = format!("`{}` has no input", method.name());
                Err(self.failure(part, &message, Some("write `{}` in its place".to_owned())))
            }
        }
    }

    /// The input of each step, and last that of the method.
    fn inputs(self, target: &Target, json: &str, part: Part) -> Result<Vec<Option<Bytes>>> {
        let methods: Vec<_> = target.steps.iter().chain([&target.method]).collect();
        let values = match serde_json::from_str::<Vec<&RawValue>>(json) {
            Ok(values) if values.len() == methods.len() => values,
            Err(error) if !error.is_data() => {
                return Err(self.failure(part, &error.to_string(), None));
            }
            _ => {
                let names: Vec<_> = methods.iter().map(|method| method.name()).collect();
                let message = format!("expected an array of {} inputs", names.len());
                let help = format!("give one for each of `{}`", names.join("`, `"));
                return Err(self.failure(part, &message, Some(help)));
            }
        };
        let mut inputs = Vec::with_capacity(values.len());
        for (method, value) in methods.into_iter().zip(values) {
            inputs.push(self.input(method, &alone_in_place(value.get(), json), part)?);
        }
        Ok(inputs)
    }
}

/// Advice for a line that was refused, where the whole input looks like something else.
fn hint_for_line(line: &str) -> Option<&'static str> {
    if line.starts_with('[') {
        return Some("a stream is JSON Lines, which `jq -c '.[]'` makes of an array");
    }
    let is_cut = line.trim_end().ends_with(['{', '[', ',']);
    is_cut.then_some("in a stream each value is on one line, as `jq -c` prints it")
}

/// `value`, which is a slice of `whole`, after as much white space as keeps its line and column.
fn alone_in_place(value: &str, whole: &str) -> String {
    let before = &whole[..value.as_ptr().addr() - whole.as_ptr().addr()];
    before.chars().map(|c| if c == '\n' { c } else { ' ' }).chain(value.chars()).collect()
}

/// The lines of a client's stream.
pub struct Items<'i> {
    reader: Reader<'i>,
    codec: Codec,
    lines: mpsc::Receiver<Result<(usize, String)>>,
}

impl<'i> Items<'i> {
    /// The thread that reads is never joined, since the call may end while stdin stays open.
    fn start(reader: Reader<'i>, codec: Codec) -> Self {
        let ((sender, lines), input) = (mpsc::channel(16), reader.input.clone());
        std::thread::spawn(move || {
            if let Err(failure) = pass_lines(&input, &sender) {
                let _ = sender.blocking_send(Err(failure));
            }
        });
        Self { reader, codec, lines }
    }

    fn first_line(&mut self) -> Result<(Part, String)> {
        let Some(line) = self.lines.blocking_recv() else {
            let message = "there is no line for the input, which comes before the items";
            return Err(self.reader.failure(Part::Whole, message, None));
        };
        line.map(|(number, json)| (Part::Line(number), json))
    }

    pub async fn next(&mut self) -> Result<Option<Bytes>> {
        let Some((number, json)) = self.lines.recv().await.transpose()? else { return Ok(None) };
        self.reader.message(&self.codec, &json, Part::Line(number)).map(Some)
    }
}

fn pass_lines(input: &Input, sender: &mpsc::Sender<Result<(usize, String)>>) -> Result {
    let mut lines = Lines::new(input.open()?.0);
    while let Some(line) = lines.next_line().map_err(|error| input.unreadable(&error))? {
        if sender.blocking_send(Ok(line)).is_err() {
            break;
        }
    }
    Ok(())
}
