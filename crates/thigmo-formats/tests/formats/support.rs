use thigmo_formats::{Description, Format, LoadOptions, parse};
use thigmo_geometry::Point;

pub(crate) fn read(bytes: impl AsRef<[u8]>, format: Format) -> Description {
    parse(bytes.as_ref(), format, &LoadOptions::default()).unwrap()
}

pub(crate) fn distance<const N: usize>(description: &Description, point: [f64; N]) -> f64 {
    let distance = description.world::<N>().unwrap().distance(Point(point));
    (distance * 1e9).round() / 1e9
}

#[track_caller]
pub(crate) fn assert_refused(bytes: impl AsRef<[u8]>, format: Format, words: &str) {
    let message = parse(bytes.as_ref(), format, &LoadOptions::default())
        .unwrap_err()
        .to_string();
    assert!(
        message.contains(words) && !message.contains('\n'),
        "{message}"
    );
}

/// `text` as editors and other systems save it.
pub(crate) fn resaved(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    vec![
        marked.clone().into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \n\n").into(),
        text.replace(' ', "\t").into(),
        text.trim_end().into(),
        format!("\n{text}\u{1a}").into(),
    ]
}

/// Every way of saving `text` gives the same world, and no part of it causes a panic.
#[track_caller]
pub(crate) fn assert_robust(text: &str, format: Format) {
    let clean = read(text, format).to_json();
    let shouted = (format != Format::Json).then(|| text.to_uppercase().into_bytes());
    for variant in resaved(text).into_iter().chain(shouted) {
        assert_eq!(read(&variant, format).to_json(), clean);
        for length in 0..variant.len() {
            if let Err(error) = parse(&variant[..length], format, &LoadOptions::default()) {
                assert!(!error.to_string().contains(char::is_control));
            }
        }
    }
}
