//! The C interface. `include/thigmo.h` is generated from this file, and `docs/embedding.md` is its manual.
#![expect(unsafe_code, reason = "C passes pointers")]

mod run;
mod settings;

pub use run::Run;

use std::ffi::{CStr, CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr;
use thigmo::Error;

/// How a call went. Every error is below 0, and later releases may add some.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum Status {
    /// It has done its work.
    ThigmoOk = 0,
    /// The run has an outcome, and there is no next move.
    ThigmoEnded = 1,
    /// An argument, a setting or the contents of a file cannot be used.
    ThigmoBadInput = -1,
    /// An answer is malformed or cannot be true, or the answers contradict each other.
    ThigmoBadAnswer = -2,
    /// A file cannot be read or written.
    ThigmoFileError = -3,
    /// A bug in thigmo. The run can only be closed, and its journal resumed.
    ThigmoCrashed = -4,
}

type Reply = Result<(Status, Option<String>), Error>;

/// Opens a run from `settings`, a JSON object, and sets `*run`, which is null after an error. If the
/// settings name a journal that exists, the run resumes from it.
///
/// # Safety
///
/// Each pointer is null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thigmo_open(
    settings: *const c_char,
    run: *mut *mut Run,
    text: *mut *mut c_char,
) -> Status {
    // SAFETY: the caller's promise.
    let (settings, run, text) =
        unsafe { (read("settings", settings), run.as_mut(), text.as_mut()) };
    guarded(text, || {
        let run = run.ok_or_else(|| null("run"))?;
        *run = ptr::null_mut();
        *run = Box::into_raw(Box::new(Run::open(settings?)?));
        Ok((Status::ThigmoOk, None))
    })
}

/// Gives the next move as the drive protocol has it, or returns THIGMO_ENDED. Until the move is
/// answered, asking again gives the same. An error ends the run.
///
/// # Safety
///
/// Each pointer is null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thigmo_next(run: *mut Run, text: *mut *mut c_char) -> Status {
    // SAFETY: the caller's promise.
    let (run, text) = unsafe { (run.as_mut(), text.as_mut()) };
    guarded(text, || {
        let order = run.ok_or_else(|| null("run"))?.next_move()?;
        Ok((
            order
                .as_ref()
                .map_or(Status::ThigmoEnded, |_| Status::ThigmoOk),
            order,
        ))
    })
}

/// Takes the robot's `answer`, as the drive protocol has it. One that is refused changes nothing:
/// give another, or close the run.
///
/// # Safety
///
/// Each pointer is null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thigmo_answer(
    run: *mut Run,
    answer: *const c_char,
    text: *mut *mut c_char,
) -> Status {
    // SAFETY: the caller's promise.
    let (run, answer, text) = unsafe { (run.as_mut(), read("answer", answer), text.as_mut()) };
    guarded(text, || {
        run.ok_or_else(|| null("run"))?.answer(answer?)?;
        Ok((Status::ThigmoOk, None))
    })
}

/// Gives the summary so far, with any warnings. A run that has not ended counts as stopped.
///
/// # Safety
///
/// Each pointer is null or valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thigmo_summary(run: *mut Run, text: *mut *mut c_char) -> Status {
    // SAFETY: the caller's promise.
    let (run, text) = unsafe { (run.as_mut(), text.as_mut()) };
    guarded(text, || {
        Ok((
            Status::ThigmoOk,
            Some(run.ok_or_else(|| null("run"))?.summary()?),
        ))
    })
}

/// Stops the run unless it has ended, closes its journal, saves its memory, and gives its last
/// summary. The run is freed even after an error.
///
/// # Safety
///
/// Each pointer is null or valid, and `run` is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thigmo_close(run: *mut Run, text: *mut *mut c_char) -> Status {
    // SAFETY: the caller's promise, and `thigmo_open` made the box.
    let (run, text) = unsafe { ((!run.is_null()).then(|| Box::from_raw(run)), text.as_mut()) };
    guarded(text, || {
        Ok((
            Status::ThigmoOk,
            Some(run.ok_or_else(|| null("run"))?.close()?),
        ))
    })
}

/// Frees a text.
///
/// # Safety
///
/// It is null, or as one of these functions gave it, and is not used again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn thigmo_free(text: *mut c_char) {
    if !text.is_null() {
        // SAFETY: the caller's promise, and `guarded` made the string.
        drop(unsafe { CString::from_raw(text) });
    }
}

/// Lets no panic through.
fn guarded(text: Option<&mut *mut c_char>, work: impl FnOnce() -> Reply) -> Status {
    let (status, words) = match catch_unwind(AssertUnwindSafe(work)) {
        Ok(Ok(reply)) => reply,
        Ok(Err(Error::Robot(message))) => (Status::ThigmoBadAnswer, Some(message)),
        Ok(Err(Error::Io(_, message))) => (Status::ThigmoFileError, Some(message)),
        Ok(Err(other)) => (Status::ThigmoBadInput, Some(other.to_string())),
        Err(_) => {
            let message = "the planner crashed, which is a bug in thigmo; close the run, and resume its journal";
            (Status::ThigmoCrashed, Some(message.to_owned()))
        }
    };
    if let Some(text) = text {
        let words = words.and_then(|it| CString::new(it.replace('\0', " ")).ok());
        *text = words.map_or(ptr::null_mut(), CString::into_raw);
    }
    status
}

/// # Safety
///
/// `pointer` is null, or that of a C string which outlives the result.
unsafe fn read<'a>(name: &str, pointer: *const c_char) -> Result<&'a [u8], Error> {
    match pointer.is_null() {
        true => Err(null(name)),
        // SAFETY: the caller's promise.
        false => Ok(unsafe { CStr::from_ptr(pointer) }.to_bytes()),
    }
}

fn null(name: &str) -> Error {
    Error::Input(format!("`{name}` is null; give a valid pointer"))
}

#[cfg(test)]
#[test]
fn a_panic_is_an_error_with_a_message() {
    let mut text = ptr::null_mut();
    assert_eq!(guarded(Some(&mut text), || panic!()), Status::ThigmoCrashed);
    // SAFETY: it was just made.
    let message = unsafe { CString::from_raw(text) };
    assert!(message.to_string_lossy().contains("a bug in thigmo"));
}
