use crate::support::{assert_refused, distance, resaved};
use image::{DynamicImage, GrayImage, ImageFormat};
use std::io::Cursor;
use thigmo_formats::{Description, Format, LoadOptions, Unknown, load, parse, parse_ros};

const YAML: &str = "image: map.pgm # comment\nresolution: 5e-1\norigin: [10., 20, 0]\nnegate: 0\n\
                    occupied_thresh: 0.65\nfree_thresh: 0.196\n";

/// The first pixel is a line feed, which must not be taken for part of the header.
const GREYS: [u8; 6] = [10, 254, 205, 100, 0, 255];

fn pgm() -> Vec<u8> {
    [b"P5\n# saved\n3 2\n255\n", &GREYS[..]].concat()
}

fn encoded(image: &DynamicImage, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

/// The same pixels, as indices of 4 bits into a palette that is in another order.
fn with_palette() -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 3, 2);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_depth(png::BitDepth::Four);
    encoder.set_palette(Vec::from_iter(
        GREYS.iter().rev().flat_map(|&grey| [grey; 3]),
    ));
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(&[0x54, 0x30, 0x21, 0x00]).unwrap();
    writer.finish().unwrap();
    bytes
}

/// The cells in the order of the pixels: `#` occupied, `?` unknown, `.` free.
fn cells(yaml: impl AsRef<[u8]>, image: &[u8]) -> String {
    let [cautious, bold] = [Unknown::Solid, Unknown::Free].map(|unknown| {
        parse_ros(
            yaml.as_ref(),
            image,
            &LoadOptions::default().with_unknown(unknown),
        )
        .unwrap()
    });
    let solid = |map: &Description, i: i32| {
        distance(
            map,
            [
                10.25 + 0.5 * f64::from(i % 3),
                20.75 - 0.5 * f64::from(i / 3),
            ],
        ) == 0.0
    };
    let letter = |i| match (solid(&cautious, i), solid(&bold, i)) {
        (true, true) => '#',
        (true, false) => '?',
        _ => '.',
    };
    (0..6).map(letter).collect()
}

fn outcome(yaml: &str, image: &[u8]) -> String {
    match parse_ros(yaml.as_bytes(), image, &LoadOptions::default()) {
        Ok(map) => map.warnings().join("; "),
        Err(error) => error.to_string(),
    }
}

#[test]
fn thresholds_and_modes_follow_nav2() {
    for (from, to, expected) in [
        ("", "", "#.??#."),
        ("negate: 0", "negate: true", ".##?.#"),
        ("0.196", "0.25", "#..?#."),
        ("0.65\nfree_thresh: 0.196", "1\nfree_thresh: 0", "????#."),
        ("negate: 0", "negate: 1\nmode: RAW", "???#.?"),
        ("negate: 0", "negate: 0\nmode: scale", "#..?#."),
        ("[10., 20, 0]", "\n- 10\n- 20\n- -nan", "#.??#."),
        ("resolution", "Resolution", "#.??#."),
    ] {
        assert_eq!(cells(YAML.replacen(from, to, 1), &pgm()), expected, "{to}");
    }
    let shift_jis = [b"# \x92\x6e\x90\x7d \x85\x40\n", YAML.as_bytes()].concat();
    for yaml in resaved(YAML).into_iter().chain([shift_jis]) {
        assert_eq!(cells(yaml, &pgm()), "#.??#.");
    }
}

#[test]
fn yaw_turns_the_map_about_its_corner() {
    let yaml = YAML.replace("20, 0]", "20, 1.5707963267948966]");
    let map = parse_ros(yaml.as_bytes(), &pgm(), &LoadOptions::default()).unwrap();
    assert_eq!(
        [[9.25, 20.75], [9.75, 20.75]].map(|at| distance(&map, at)),
        [0.25, 0.0]
    );
    for (yaw, warns) in [
        ("1.57", true),
        ("-0.01", true),
        ("1e-9", false),
        ("6.283185", false),
    ] {
        let yaml = YAML.replace("20, 0]", &format!("20, {yaw}]"));
        assert_eq!(outcome(&yaml, &pgm()).contains("AMCL"), warns, "{yaw}");
    }
}

#[test]
fn every_kind_of_image_is_the_same_map() {
    let grey = DynamicImage::from(GrayImage::from_raw(3, 2, GREYS.into()).unwrap());
    let deep = GREYS.iter().flat_map(|&grey| [grey, grey]);
    let mut images = resaved("P2\n3 2 # size\n1000\n39 996 804\n392 0 1000\n");
    images.extend([
        b"P5 3 2 65535\n".iter().copied().chain(deep).collect(),
        [b"P5\r\n3 2\r\n255\r\n", &GREYS[..]].concat(),
        encoded(&grey, ImageFormat::Png),
        with_palette(),
        encoded(&grey.to_luma_alpha8().into(), ImageFormat::Png),
        encoded(&grey, ImageFormat::Bmp),
        encoded(&grey.to_luma16().into(), ImageFormat::Png),
        encoded(&grey.to_rgba8().into(), ImageFormat::Png),
    ]);
    for image in images {
        assert_eq!(cells(YAML, &image), "#.??#.");
    }
    let mut veiled = grey.to_rgba8();
    veiled[(1, 0)].0[3] = 254;
    assert_eq!(
        cells(YAML, &encoded(&veiled.into(), ImageFormat::Png)),
        "#???#."
    );
}

#[test]
fn every_netpbm_image_is_read_by_its_header_or_refused() {
    let colours = Vec::from_iter(GREYS.iter().flat_map(|&grey| [grey; 3]));
    let pam = "P7\nWIDTH 3\nHEIGHT 2\nDEPTH 1\nMAXVAL 255\nTUPLTYPE GRAYSCALE\nENDHDR";
    let (greys, bits) = ("#.??#.", "#...#.");
    for (header, pixels, wanted) in [
        ("P5\n3 2\n255", &GREYS[..], greys),
        ("P6\n3 2\n255", &colours, greys),
        ("P4\n3 2", &[0x80, 0x40], bits),
        ("P3\n3 2\n9", b"0 0 1 9 9 9 5 5 5 4 4 4 0 0 0 9 9 9", greys),
        ("P1\n3 2", b"100 0 1 0", bits),
    ] {
        for end in ["\n", " ", "\r\n", "# note\n", "# note\n\n", "#\r\n\r\n"] {
            let image = [header.as_bytes(), end.as_bytes(), pixels].concat();
            assert_eq!(cells(YAML, &image), wanted, "{header}{end:?}");
        }
        let short = [header.replace("3 2", "3 1").as_bytes(), b"\n", pixels].concat();
        assert!(
            outcome(YAML, &short).contains("correct the size"),
            "{header}"
        );
    }
    assert_eq!(
        cells(YAML, &[pam.as_bytes(), b"\n", &GREYS].concat()),
        greys
    );
    let narrow = [pam.replace("WIDTH 3", "WIDTH 2").as_bytes(), b"\n", &GREYS].concat();
    assert!(outcome(YAML, &narrow).contains("correct the size"));
}

#[test]
fn alpha_means_nothing_in_raw_mode() {
    let pixels = vec![100, 0, 0, 0, 255, 255, 100, 128, 0, 255, 100, 255];
    let image = image::GrayAlphaImage::from_raw(3, 2, pixels).unwrap();
    let image = encoded(&image.into(), ImageFormat::Png);
    assert_eq!(cells(format!("{YAML}mode: raw\n"), &image), "#.?#.#");
}

#[test]
fn faults_and_surprises_are_named() {
    assert_eq!(outcome(YAML, &pgm()), "");
    for (from, to, words) in [
        ("0.196", "0.25", "free_thresh 0.25 makes 1 cells"),
        ("20, 0]", "20, -nan]", "taken as 0"),
        ("negate: 0", "negate: 0\nmdoe: raw", "`mdoe`"),
        (
            "resolution",
            "resolutoin",
            "`resolution` is missing (not known: `resolutoin`)",
        ),
        ("5e-1", "0,5", "`resolution` is `0,5`"),
        (
            "0.196\n",
            "0.196\n# negate: 1\nnegate: 0\n",
            "line 8: the key `negate` is given twice",
        ),
        ("0.65", "65", "from 0 to 1"),
        ("20, 0]", "20", "not valid YAML"),
    ] {
        let said = outcome(&YAML.replace(from, to), &pgm());
        assert!(said.contains(words), "{said}");
    }
    let png = encoded(&DynamicImage::new_luma8(40, 40), ImageFormat::Png);
    for (image, words) in [
        (&pgm()[..22], "3 of its 6 bytes"),
        (b"P5 9000 9000 255\nabc", "cut off"),
        (b"P5 99999999 99999999 255\nabc", "limits"),
        (b"P5 1 2 255\nabc", "correct the size"),
        (&png[..png.len() - 20], "cut off"),
        (b"GIF89a", "save it as"),
    ] {
        assert!(
            outcome(YAML, image).contains(words),
            "{}",
            outcome(YAML, image)
        );
    }
}

#[test]
fn the_image_is_found_from_the_yaml() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("sub")).unwrap();
    std::fs::write(folder.path().join("map.pgm"), pgm()).unwrap();
    let open = |yaml: &str, image: &str| {
        std::fs::write(folder.path().join(yaml), YAML.replace("map.pgm", image)).unwrap();
        load(folder.path().join(yaml), &LoadOptions::default()).map(|map| map.warnings().len())
    };
    assert_eq!(open("sub/a.YAML", "../map.pgm"), Ok(0));
    assert_eq!(open("sub/a.yml", "..\\map.pgm"), Ok(0));
    if let Some(home) = std::env::home_dir().and_then(|home| home.canonicalize().ok())
        && cfg!(unix)
    {
        let to_root = "/..".repeat(home.components().count());
        let from_home = format!("~{to_root}{}/map.pgm", folder.path().display());
        assert_eq!(open("sub/a.yaml", &from_home), Ok(0));
    }
    assert_eq!(open("a.yaml", "~/elsewhere/MAP.pgm"), Ok(1));
    assert!(
        open("a.yaml", "other.pgm")
            .unwrap_err()
            .to_string()
            .contains("no image")
    );
}

#[test]
fn a_bare_image_needs_a_resolution() {
    assert_refused(pgm(), Format::Image, "as the resolution");
    let map = parse(
        &pgm(),
        Format::Image,
        &LoadOptions::default().with_resolution(2.0),
    )
    .unwrap();
    assert_eq!(map.bounds(), [vec![0.0, 0.0], vec![6.0, 4.0]]);
    assert_eq!(distance(&map, [3.0, 3.0]), 1.0);
}
