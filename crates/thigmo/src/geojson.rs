//! A route as GeoJSON.

use crate::{Error, Run};
use std::io::{self, Write};
use std::path::Path;

impl Run {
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
    pub(crate) fn write_geojson(&self, out: &mut dyn Write) -> io::Result<()> {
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
        if let Some(datum) = self.zone.as_ref().and_then(crate::Zone::datum) {
            // To a hundredth of a millimetre.
            let [longitude, latitude] = datum.to_degrees([at[0], at[1]]);
            return format!("[{longitude:.10},{latitude:.10}]");
        }
        format!("[{}]", crate::coordinates::written(at))
    }
}

pub(crate) fn is_named_so(path: &Path) -> bool {
    (path.extension()).is_some_and(|extension| extension.eq_ignore_ascii_case("geojson"))
}
