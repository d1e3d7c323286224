//! The functions as C calls them.
#![expect(unsafe_code, reason = "C passes pointers")]

use serde_json::{Value, json};
use std::ffi::{CStr, CString, c_char};
use std::ptr::{null, null_mut};
use thigmo_c::Status::{ThigmoBadAnswer, ThigmoBadInput, ThigmoEnded, ThigmoFileError, ThigmoOk};
use thigmo_c::*;

fn call(function: impl FnOnce(*mut *mut c_char) -> Status) -> (Status, String) {
    let mut text = null_mut();
    let status = function(&mut text);
    let words =
        (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_str().unwrap().to_owned());
    unsafe { thigmo_free(text) };
    (status, words.unwrap_or_default())
}

fn open(settings: impl Into<Vec<u8>>) -> (*mut Run, (Status, String)) {
    let (settings, mut run) = (CString::new(settings).unwrap(), null_mut());
    let reply = call(|text| unsafe { thigmo_open(settings.as_ptr(), &mut run, text) });
    (run, reply)
}

fn answer(run: *mut Run, line: &str) -> (Status, String) {
    let line = CString::new(line).unwrap();
    call(|text| unsafe { thigmo_answer(run, line.as_ptr(), text) })
}

fn lawn(more: Value) -> String {
    let zone = json!({"type": "Polygon", "coordinates": [[[0, 0], [3, 0], [3, 2], [0, 2]]]});
    let mut all =
        json!({"task": "cover", "start": [1, 1], "radius": 0.2, "clearance": 0.1, "zone": zone});
    all.as_object_mut()
        .unwrap()
        .extend(more.as_object().unwrap().clone());
    all.to_string()
}

/// Makes so many moves on open ground, and closes the run. Gives them, and the summary.
fn drive(settings: &str, most: usize) -> (Vec<Value>, Value) {
    let ((run, opened), mut orders) = (open(settings), Vec::new());
    assert_eq!(opened, (ThigmoOk, String::new()));
    while orders.len() < most {
        let (status, order) = call(|text| unsafe { thigmo_next(run, text) });
        if status == ThigmoEnded {
            break;
        }
        let order: Value = serde_json::from_str(&order).unwrap();
        assert_eq!(
            answer(
                run,
                &json!({"at": order["move"], "blocked": false}).to_string()
            )
            .0,
            ThigmoOk
        );
        orders.push(order);
    }
    let (_, summary) = call(|text| unsafe { thigmo_close(run, text) });
    (orders, serde_json::from_str(&summary).unwrap())
}

#[test]
fn the_header_is_current() {
    let (folder, mut fresh) = (env!("CARGO_MANIFEST_DIR"), Vec::new());
    let builder =
        cbindgen::Builder::new().with_config(cbindgen::Config::from_root_or_default(folder));
    builder
        .with_src(format!("{folder}/src/lib.rs"))
        .generate()
        .unwrap()
        .write(&mut fresh);
    let path = format!("{folder}/include/thigmo.h");
    if std::env::var_os("THIGMO_WRITE_HEADER").is_some() {
        std::fs::write(&path, &fresh).unwrap();
    }
    assert!(
        std::fs::read(path).unwrap() == fresh,
        "run this test with THIGMO_WRITE_HEADER=1"
    );
}

#[test]
fn a_run_that_was_closed_goes_on_from_its_journal() {
    let folder = tempfile::tempdir().unwrap();
    let (journal, memory) = (
        folder.path().join("run.jsonl"),
        folder.path().join("lawn.memory"),
    );
    let settings =
        lawn(json!({"journal": journal, "memory": memory, "look_ahead": 2, "speed": 0.3}));
    let (first, summary) = drive(&settings, 5);
    assert_eq!(
        (&summary["outcome"], memory.exists()),
        (&json!("stopped"), true)
    );
    let (rest, summary) = drive(&settings, usize::MAX);
    assert_eq!(
        (&summary["outcome"], &summary["moves"]),
        (&json!("covered"), &json!(first.len() + rest.len()))
    );
    assert!(rest.iter().any(|it| it["then"].is_array()) && summary["seconds"].is_number());
    assert_eq!(
        thigmo::verify_journal(journal).unwrap().finding,
        thigmo::Finding::Confirmed
    );
}

#[test]
fn the_lane_angle_is_in_degrees() {
    let (orders, _) = drive(
        &lawn(json!({"lane_angle": 90, "laps": 0, "tool_radius": 0.2})),
        8,
    );
    let length = |it: &[Value], axis: usize| {
        (it[1]["move"][axis].as_f64().unwrap() - it[0]["move"][axis].as_f64().unwrap()).abs()
    };
    assert!(
        orders
            .windows(2)
            .any(|it| length(it, 0) < 1e-9 && length(it, 1) > 1.0)
    );
}

#[test]
fn bad_settings_name_their_remedy() {
    for (settings, status, words) in [
        (Vec::new(), ThigmoBadInput, "give an object like"),
        (
            b"{\"task\":\"\xff\"}".to_vec(),
            ThigmoBadInput,
            "malformed settings",
        ),
        (b"{}".to_vec(), ThigmoBadInput, "`task` is missing"),
        (
            lawn(json!({"keepout": "pond.geojson"})).into(),
            ThigmoBadInput,
            "no setting \"keepout\"",
        ),
        (
            lawn(json!({"radius": "wide"})).into(),
            ThigmoBadInput,
            "`radius` cannot be used",
        ),
        (
            lawn(json!({"changing": 1})).into(),
            ThigmoBadInput,
            "`changing` is no truth value",
        ),
        (
            lawn(json!({"start": [9, 9]})).into(),
            ThigmoBadInput,
            "start inside it (`start`)",
        ),
        (
            lawn(json!({"area": "shed"})).into(),
            ThigmoBadInput,
            "no area \"shed\"",
        ),
        (
            lawn(json!({"journal": "no/such/folder"})).into(),
            ThigmoFileError,
            "check the path",
        ),
    ] {
        let (run, reply) = open(settings);
        assert!(
            run.is_null() && reply.0 == status && reply.1.contains(words),
            "{reply:?}"
        );
    }
}

#[test]
fn a_refused_answer_changes_nothing() {
    let (run, _) =
        open(r#"{"task":"nav","start":[0,0],"target":[1,0],"radius":0.1,"clearance":0.1}"#);
    let next = || call(|text| unsafe { thigmo_next(run, text) });
    assert_eq!(next().1, r#"{"move":[1.0,0.0]}"#);
    for wrong in [
        "",
        "[",
        r#"{"at":[1],"blocked":false}"#,
        r#"{"at":[5,5],"blocked":false}"#,
    ] {
        assert_eq!(answer(run, wrong).0, ThigmoBadAnswer, "{wrong}");
    }
    assert_eq!(answer(run, r#"{"at":[1,0],"blocked":false}"#).0, ThigmoOk);
    assert_eq!(next(), (ThigmoEnded, String::new()));
    assert!(
        call(|text| unsafe { thigmo_summary(run, text) })
            .1
            .contains("reached")
    );
    assert_eq!(unsafe { thigmo_close(run, null_mut()) }, ThigmoOk);
}

#[test]
fn a_null_argument_is_an_error() {
    let (run, _) = open(lawn(json!({})));
    for (status, message) in unsafe {
        [
            call(|text| thigmo_open(null(), &mut null_mut(), text)),
            call(|text| thigmo_open(c"{}".as_ptr(), null_mut(), text)),
            call(|text| thigmo_next(null_mut(), text)),
            call(|text| thigmo_answer(null_mut(), c"{}".as_ptr(), text)),
            call(|text| thigmo_answer(run, null(), text)),
            call(|text| thigmo_summary(null_mut(), text)),
            call(|text| thigmo_close(null_mut(), text)),
        ]
    } {
        assert!(
            status == ThigmoBadInput && message.contains("is null"),
            "{message}"
        );
    }
    unsafe { thigmo_close(run, null_mut()) };
}
