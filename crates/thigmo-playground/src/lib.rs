//! What the playground's worker calls. The page is in `page/`.
//!
//! A request is a line of JSON and then any bytes. The reply is JSON, and takes its place in the buffer.
#![expect(unsafe_code, reason = "a module's exports need plain names")]

mod session;
mod sheet;

use serde::Deserialize;
use serde_json::{Value, json};
use session::{Session, Settings};
use sheet::Sheet;
use std::cell::RefCell;
use thigmo::Error;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = RefCell::default();
    static SESSION: RefCell<Option<Session>> = RefCell::default();
}

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "snake_case")]
enum Request {
    /// The bytes of these two are the sheet's cells.
    Begin {
        sheet: Sheet,
        settings: Settings,
    },
    Paint,
    Advance {
        travel: f64,
    },
    Journal,
    /// The bytes are the YAML, and then the image.
    OpenMap {
        yaml_length: usize,
        radius: f64,
        clearance: f64,
    },
}

/// Makes the buffer so long, and says where it is.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Answers the request in the buffer, and gives the length of the reply.
#[unsafe(no_mangle)]
pub extern "C" fn ask() -> usize {
    let reply = SESSION.with_borrow_mut(|session| answer(&BUFFER.take(), session));
    let reply = reply.unwrap_or_else(|error| json!({"error": error.to_string()}));
    BUFFER.set(reply.to_string().into_bytes());
    BUFFER.with_borrow(Vec::len)
}

fn answer(request: &[u8], session: &mut Option<Session>) -> Result<Value, Error> {
    let mut parts = request.splitn(2, |&byte| byte == b'\n');
    let [line, bytes] = [(); 2].map(|()| parts.next().unwrap_or_default());
    match (serde_json::from_slice(line).map_err(Error::input)?, session) {
        (Request::Begin { sheet, settings }, session) => {
            *session = None;
            session
                .insert(Session::new(sheet, bytes, &settings)?)
                .advance(0.0)
        }
        (
            Request::OpenMap {
                yaml_length,
                radius,
                clearance,
            },
            _,
        ) => {
            let (yaml, image) = bytes.split_at(yaml_length.min(bytes.len()));
            sheet::of_ros_map(yaml, image, thigmo::Body::new(radius, clearance)?)
        }
        (Request::Paint, Some(session)) => session.paint(bytes).map(|()| json!({})),
        (Request::Advance { travel }, Some(session)) => session.advance(travel),
        (Request::Journal, Some(session)) => Ok(json!({"journal": session.journal()})),
        (_, None) => Err(Error::input("no run has begun; mend its settings")),
    }
}
