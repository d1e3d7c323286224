//! The lines of the drive protocol, which the journal shares.

use crate::Error;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::borrow::Cow;
use std::io::{self, BufRead, Read, Write};
use thigmo_driver::Reply;
use thigmo_sensing::Scan;

/// The most bytes in one line, with room for keys of the robot's own.
pub const LONGEST_LINE: u64 = 1 << 20;

/// A move, with all that its line says.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Order {
    /// Where the robot is to go.
    #[serde(rename = "move")]
    pub goal: Vec<f64>,
    /// The goals that are planned to follow.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub then: Vec<Vec<f64>>,
    /// Whether the tool must work. It need not on a move that only crosses.
    #[serde(skip_serializing_if = "Clone::clone")]
    pub tool: bool,
    /// Whether the move ends at the dock. The robot answers when it is ready to go on.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub dock: bool,
}

impl Order {
    /// A plain move to `goal`.
    pub fn new(goal: &[f64]) -> Self {
        Self {
            goal: goal.to_vec(),
            then: Vec::new(),
            tool: true,
            dock: false,
        }
    }
}

/// The planner's end of the drive protocol.
#[derive(Debug)]
pub struct Link<R, W> {
    answers: R,
    moves: W,
    line: Vec<u8>,
    count: u64,
}

impl<R: BufRead, W: Write> Link<R, W> {
    /// A link that reads the robot's `answers` and writes its `moves`.
    pub fn new(answers: R, moves: W) -> Self {
        Self {
            answers,
            moves,
            line: Vec::new(),
            count: 0,
        }
    }

    /// Sends the robot towards `goal`, and waits for its answer.
    pub fn exchange(&mut self, goal: &[f64]) -> Result<Reply, Error> {
        self.send(&Order::new(goal))
    }

    /// The same for a whole order, as `DynDriver::order` gives it.
    pub fn send(&mut self, order: &Order) -> Result<Reply, Error> {
        self.count += 1;
        self.try_send(order)
            .map_err(|fault| Error::Robot(format!("move {}: {fault}", self.count)))
    }

    fn try_send(&mut self, order: &Order) -> Result<Reply, String> {
        self.line.clear();
        push_line(&mut self.line, order);
        (self.moves.write_all(&self.line))
            .and_then(|()| self.moves.flush())
            .map_err(|cause| format!("the robot no longer reads moves: {cause}"))?;
        loop {
            match read_line(&mut self.answers, &mut self.line) {
                Err(cause) => return Err(format!("cannot read the answer: {cause}")),
                Ok(0) => return Err("the input ended before the robot answered".to_owned()),
                Ok(_) if content(&self.line).is_empty() => {}
                Ok(_) => break,
            }
        }
        read_answer(&self.line)
    }
}

#[derive(Serialize, Deserialize)]
struct AnswerLine<'a> {
    at: Cow<'a, [f64]>,
    blocked: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    contact: Option<Cow<'a, [f64]>>,
    /// These two may be anything unless the move was blocked, since robots were free to use the
    /// names before zones had them.
    #[serde(skip_serializing_if = "Option::is_none")]
    toward: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    spread: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<Cow<'a, [f64]>>,
    /// And these two may be anything unless the robot is an arm.
    #[serde(skip_serializing_if = "Option::is_none")]
    link: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    point: Option<Value>,
    /// These two count only if they are of the right kind.
    #[serde(skip_serializing_if = "Option::is_none")]
    carried: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    range: Option<Value>,
    /// These are never written, since a journal has lines of its own for them.
    #[serde(skip_serializing)]
    paused: Option<Value>,
    #[serde(skip_serializing)]
    scan: Option<Value>,
    #[serde(skip_serializing)]
    seen: Option<Value>,
}

#[derive(Deserialize)]
struct ScanObject {
    from: Option<[f64; 2]>,
    first: f64,
    step: f64,
    reach: f64,
    ranges: Vec<Option<f64>>,
}

impl AnswerLine<'_> {
    /// Reads the keys of sight. One that is not even of the right kind may be the robot's own.
    fn read_sight(&mut self, reply: &mut Reply) -> Result<(), String> {
        let mut unread =
            |key, kind| reply.unread = Some(format!("the answer's `{key}` is no {kind}"));
        match self.paused.take() {
            Some(Value::Bool(paused)) => reply.paused = paused,
            Some(_) => unread("paused", "truth value"),
            None => {}
        }
        match self.scan.take() {
            Some(scan @ Value::Object(_)) => {
                let ScanObject { from, first, step, reach, ranges } = serde_json::from_value(scan)
                    .map_err(|cause| format!("`scan` needs `first`, `step`, `reach` and `ranges`, all of numbers, but has {cause}"))?;
                reply
                    .view
                    .scan
                    .insert(Scan::new(first, step, reach, ranges))
                    .from = from;
            }
            Some(_) => unread("scan", "object with `ranges`"),
            None => {}
        }
        match self.seen.take() {
            seen @ Some(Value::Array(_)) => {
                reply.view.seen = typed(seen, "`seen` is not a list of points")?.unwrap_or_default()
            }
            Some(_) => unread("seen", "list of points"),
            None => {}
        }
        Ok(())
    }
}

/// Reads the answer on a `line`. An error has the remedy for a robot.
pub fn read_answer(line: &[u8]) -> Result<Reply, String> {
    parse_answer(line).map_err(|cause| {
        format!(r#"malformed answer: {cause}; send lines like {{"at":[3,1],"blocked":false}}"#)
    })
}

/// The answer on a line, or what is wrong with it.
pub(crate) fn parse_answer(line: &[u8]) -> Result<Reply, String> {
    let mut line: AnswerLine<'_> = parse(line)?;
    let mut reply = Reply::new(std::mem::take(&mut line.at), line.blocked);
    line.read_sight(&mut reply)?;
    reply.carried = line.carried == Some(Value::Bool(true));
    reply.range = line.range.and_then(|range| range.as_f64());
    reply.contact = line.contact.map(Cow::into_owned);
    reply.target = line.target.map(Cow::into_owned);
    if reply.blocked {
        reply.toward = typed(line.toward, "`toward` is not a list of numbers")?;
        reply.spread = typed(line.spread, "`spread` is not a number")?;
        reply.link = (line.link).map(|link| {
            link.as_str()
                .map_or_else(|| link.to_string(), str::to_owned)
        });
        reply.point = (line.point).map(|point| serde_json::from_value(point).unwrap_or_default());
    }
    Ok(reply)
}

fn typed<T: DeserializeOwned>(value: Option<Value>, fault: &str) -> Result<Option<T>, String> {
    (value.map(serde_json::from_value).transpose()).map_err(|_| fault.to_owned())
}

pub(crate) fn push_answer(out: &mut Vec<u8>, reply: &Reply) {
    let line = AnswerLine {
        at: Cow::from(&reply.at),
        blocked: reply.blocked,
        contact: reply.contact.as_ref().map(Cow::from),
        toward: reply.toward.as_deref().map(Value::from),
        spread: reply.spread.map(Value::from),
        target: reply.target.as_ref().map(Cow::from),
        link: reply.link.as_deref().map(Value::from),
        point: reply.point.as_deref().map(Value::from),
        carried: reply.carried.then_some(Value::Bool(true)),
        range: reply.range.map(Value::from),
        paused: None,
        scan: None,
        seen: None,
    };
    push_line(out, &line);
}

pub fn push_line(out: &mut Vec<u8>, value: &impl Serialize) {
    serde_json::to_writer(&mut *out, value).expect("plain data, written to memory");
    out.push(b'\n');
}

/// Replaces `line` with the next one, its end included, and gives its length: 0 after the last.
pub(crate) fn read_line(input: &mut dyn BufRead, line: &mut Vec<u8>) -> io::Result<usize> {
    line.clear();
    let length = input.take(LONGEST_LINE + 1).read_until(b'\n', line)?;
    if length as u64 > LONGEST_LINE {
        return Err(io::Error::other("a line is longer than 1 MiB"));
    }
    Ok(length)
}

/// A line without its byte-order mark and the space around it.
pub(crate) fn content(line: &[u8]) -> &[u8] {
    let unmarked = line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line);
    unmarked.trim_ascii()
}

/// The JSON object on a line, or what is wrong with it.
pub fn parse<T: DeserializeOwned>(line: &[u8]) -> Result<T, String> {
    let text = content(line);
    let cause = match text {
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [b'{', 0, ..] | [0, b'{', ..] => {
            return Err("the text is UTF-16, and must be UTF-8".to_owned());
        }
        [b'{', ..] => match serde_json::from_slice(text) {
            Ok(value) => return Ok(value),
            Err(cause) => cause.to_string().replace("line 1 ", ""),
        },
        _ => "no JSON object".to_owned(),
    };
    let shown = String::from_utf8_lossy(&text[..text.len().min(80)]).replace(char::is_control, " ");
    Err(format!("{cause} in `{shown}`"))
}
