//! A route as a file.

use crate::{Error, Run};
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

impl Run {
    /// Writes the route as CSV, or as GeoJSON if the name ends in `.geojson`. That is in degrees if
    /// the zone has a datum.
    pub fn save_path(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        Self::check_path(path, self.route.dimension())?;
        save(path, &|out| match is_named_so(path) {
            true => self.write_geojson(out),
            false => self.route.write_csv(out),
        })
    }

    /// Refuses, before a run of this `dimension`, a file that [`save_path`](Self::save_path) would.
    pub fn check_path(path: impl AsRef<Path>, dimension: usize) -> Result<(), Error> {
        if is_named_so(path.as_ref()) && dimension > 3 {
            return Err(Error::Input(format!(
                "GeoJSON has 2 or 3 coordinates, and the route has {dimension}; write it as .csv"
            )));
        }
        Ok(())
    }

    /// One feature: a line, or several if the position jumped.
    fn write_geojson(&self, out: &mut dyn Write) -> io::Result<()> {
        let has_jumps = self.route().vertices().any(|vertex| vertex.jumped());
        let (kind, [open, close]) = match has_jumps {
            true => ("MultiLineString", ["[[", "]]"]),
            false => ("LineString", ["[", "]"]),
        };
        let (outcome, travel) = (self.summary.outcome.name(), self.summary.travel);
        write!(
            out,
            r#"{{"type":"FeatureCollection","features":[{{"type":"Feature","properties":{{"name":"route","outcome":"{outcome}","travel":{travel}}},"geometry":{{"type":"{kind}","coordinates":{open}"#
        )?;
        let mut vertices = self.route().vertices().peekable();
        let mut is_first = true;
        while let Some(vertex) = vertices.next() {
            let at = self.position(&vertex.at());
            let is_last = vertices.peek().is_none_or(|next| next.jumped());
            write!(out, "\n{at}")?;
            // A line needs two positions.
            if is_first && is_last {
                write!(out, ",\n{at}")?;
            }
            if vertices.peek().is_some() {
                out.write_all(if is_last { b"],[" } else { b"," })?;
            }
            is_first = is_last;
        }
        writeln!(out, "\n{close}}}}}]}}")
    }

    fn position(&self, at: &[f64]) -> String {
        #[cfg(feature = "zones")]
        if let Some(datum) = self.zone().and_then(crate::Zone::datum) {
            // To a hundredth of a millimetre.
            let [longitude, latitude] = datum.to_degrees([at[0], at[1]]);
            return format!("[{longitude:.10},{latitude:.10}]");
        }
        format!("[{}]", thigmo_driver::coordinates::written(at))
    }
}

fn is_named_so(path: &Path) -> bool {
    (path.extension()).is_some_and(|extension| extension.eq_ignore_ascii_case("geojson"))
}

pub(crate) fn save(
    path: &Path,
    write: &dyn Fn(&mut dyn Write) -> io::Result<()>,
) -> Result<(), Error> {
    let written = File::create(path).and_then(|file| {
        let mut out = BufWriter::new(file);
        write(&mut out)?;
        out.flush()
    });
    written.map_err(|cause| Error::io("write", path, &cause))
}
