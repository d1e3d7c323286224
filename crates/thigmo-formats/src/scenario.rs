//! Moving AI `.scen` and `.3dscen`: lists of starts and targets on named maps.
//!
//! They are read here so that a damaged row is reported while the others still run.

use crate::text::{self, Line};
use crate::unread::check_content;
use crate::{Description, FormatError, file};
use std::path::{Path, PathBuf};

const ROW: &str = "bucket, map, width, height, start x y, target x y and length";
const VOXEL_ROW: &str = "start x y z, target x y z and length";

/// One row of a scenario file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Scenario {
    /// The row's line in the file, counted from 1.
    pub line: usize,
    /// The map. [`load_scenarios`] makes this the path of the file, if it finds one.
    pub map: PathBuf,
    /// The width and height that the row takes the map to have, if it says.
    pub map_size: Option<[u64; 2]>,
    /// The centre of the start cell.
    pub start: Vec<f64>,
    /// The centre of the target cell.
    pub target: Vec<f64>,
    /// The shortest way for a point that steps between neighbouring cells. It is not the optimum
    /// for a ball.
    pub grid_length: f64,
}

impl Scenario {
    /// Checks that the row was written for this map: the same dimension and size, and both ends
    /// inside.
    pub fn check(&self, map: &Description) -> Result<(), FormatError> {
        let [_, size] = map.bounds();
        let outside = |end: &Vec<f64>| end.iter().zip(&size).any(|(x, limit)| x > limit);
        let fault = if size.len() != self.start.len() {
            format!(
                "the row has dimension {} and the map {}",
                self.start.len(),
                size.len()
            )
        } else if let Some([width, height]) = self
            .map_size
            .filter(|own| own.map(|k| k as f64) != size[..])
        {
            format!(
                "the row is for a map of {width} by {height} cells, and this one has {} by {}",
                size[0], size[1]
            )
        } else if outside(&self.start) || outside(&self.target) {
            "the row has a point outside the map".to_owned()
        } else {
            return Ok(());
        };
        Err(FormatError::on_line(
            self.line,
            format!("{fault}; use the map that it was made for"),
        ))
    }
}

/// Reads a `.scen` or `.3dscen` file, and looks for each map beside it and in the folders near it.
///
/// A row that cannot be read is an error in its place, so that the others can still be run.
pub fn load_scenarios(
    path: impl AsRef<Path>,
) -> Result<Vec<Result<Scenario, FormatError>>, FormatError> {
    let path = path.as_ref();
    let mut rows = parse_scenarios(&file::read(path)?).map_err(|error| error.in_file(path))?;
    let mut found = std::collections::BTreeMap::new();
    for row in rows.iter_mut().flatten() {
        row.map = found
            .entry(row.map.clone())
            .or_insert_with(|| find_map(path, &row.map))
            .clone();
    }
    Ok(rows
        .into_iter()
        .map(|row| row.map_err(|error| error.in_file(path)))
        .collect())
}

/// Reads the bytes of a `.scen` or `.3dscen` file. Maps are left as the file names them.
///
/// ```
/// let text = b"version 1\n0\thall.map\t8\t6\t1\t2\t5\t2\t4.0\n";
/// let rows = thigmo_formats::parse_scenarios(text)?;
/// assert_eq!(rows[0].clone()?.start, [1.5, 2.5]);
/// # Ok::<(), thigmo_formats::FormatError>(())
/// ```
pub fn parse_scenarios(bytes: &[u8]) -> Result<Vec<Result<Scenario, FormatError>>, FormatError> {
    check_content(bytes)?;
    let text = text::decode(bytes);
    let mut lines = text::lines(&text)
        .filter(|line| !line.text.starts_with('#'))
        .peekable();
    let versioned = lines
        .next_if(|line| line.keyword().0 == "version")
        .is_some();
    let is_number = |word: &str| word.parse::<f64>().is_ok();
    let names_map =
        |line: &Line| !is_number(&line.keyword().0) || line.text.to_lowercase().ends_with(".3dmap");
    let rows: Vec<_> = match lines.next_if(|line| versioned && names_map(line)) {
        Some(map) => lines.map(|line| voxel_row(&line, map.text)).collect(),
        None => lines.map(|line| grid_row(&line, versioned)).collect(),
    };
    match rows.first() {
        None => Err(FormatError::new(
            "the file lists no scenarios; is it cut off?",
        )),
        Some(Err(error)) if rows.iter().all(Result::is_err) => Err(error.clone()),
        Some(_) => Ok(rows),
    }
}

fn grid_row(line: &Line, versioned: bool) -> Result<Scenario, FormatError> {
    let words: Vec<_> = line.text.split_whitespace().collect();
    // The name may have blanks, so the numbers are counted from the end. Old files give no size.
    let trailing = words
        .iter()
        .skip(2)
        .rev()
        .take_while(|word| word.parse::<f64>().is_ok())
        .count();
    let numbers = if versioned || trailing >= 7 { 7 } else { 5 };
    if words.len() < numbers + 2 {
        return Err(line.expected(ROW));
    }
    let (name, numbers) = words[1..].split_at(words.len() - 1 - numbers);
    let mut words = numbers.iter().copied();
    let map_size = (numbers.len() == 7)
        .then(|| line.take(&mut words, Line::whole, ROW))
        .transpose()?;
    Ok(Scenario {
        map_size,
        ..ends::<2>(line, &name.join(" "), &mut words, ROW)?
    })
}

fn voxel_row(line: &Line, map: &str) -> Result<Scenario, FormatError> {
    ends::<3>(line, map, &mut line.text.split_whitespace(), VOXEL_ROW)
}

/// Reads the start, the target and the length.
fn ends<'a, const N: usize>(
    line: &Line,
    map: &str,
    words: &mut impl Iterator<Item = &'a str>,
    what: &str,
) -> Result<Scenario, FormatError> {
    let centre = |cell: [u64; N]| cell.map(|k| k as f64 + 0.5).to_vec();
    Ok(Scenario {
        line: line.number,
        map: map.trim_matches('"').replace('\\', "/").into(),
        map_size: None,
        start: centre(line.take(words, Line::whole, what)?),
        target: centre(line.take(words, Line::whole, what)?),
        grid_length: line.take::<_, 1>(words, Line::real, what)?[0],
    })
}

/// The name often carries a folder of the machine that made the file.
fn find_map(scenarios: &Path, name: &Path) -> PathBuf {
    let folder = scenarios.parent().unwrap_or(Path::new(""));
    let bare = Path::new(name.file_name().unwrap_or_default());
    let folders = ["", "..", "maps", "../maps", "../.."].map(|near| folder.join(near));
    let mut places = folders
        .iter()
        .flat_map(|near| [near.join(name), near.join(bare)]);
    places
        .find(|place| place.is_file())
        .unwrap_or_else(|| folder.join(bare))
}
