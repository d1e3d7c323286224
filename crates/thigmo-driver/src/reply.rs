use crate::Error;
use thigmo_geometry::Point;
use thigmo_sensing::{Answer, Bearing, View};

/// An [`Answer`] in a dimension known only at run time.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reply {
    /// Where the robot's centre is now.
    pub at: Vec<f64>,
    /// Whether an obstacle ended the move.
    pub blocked: bool,
    /// The obstacle point that ended the move, where the sensor can tell.
    pub contact: Option<Vec<f64>>,
    /// Where a bumper can tell only a zone: the direction from the centre to the zone's middle, in
    /// the world's frame. It needs `spread`.
    pub toward: Option<Vec<f64>>,
    /// Half that zone's width, in radians. It needs `toward`.
    pub spread: Option<f64>,
    /// In a search, the target, if the body touched it during the move.
    pub target: Option<Vec<f64>>,
    /// For an arm, the name of the link that was touched.
    pub link: Option<String>,
    /// For an arm, the place that was touched, in the frame of its root.
    pub point: Option<Vec<f64>>,
    /// Whether the robot is still on its way: see [`Answer::paused`].
    pub paused: bool,
    /// Whether it was taken to `at`: see [`Answer::carried`].
    pub carried: bool,
    /// The travel that its battery has left, if it can tell.
    pub range: Option<f64>,
    /// What it saw there.
    pub view: View,
    /// Says which key of sight on its line holds something else.
    #[doc(hidden)]
    pub unread: Option<String>,
}

impl Reply {
    /// A reply with no contact point, no zone and no target.
    pub fn new(at: impl Into<Vec<f64>>, blocked: bool) -> Self {
        Self {
            at: at.into(),
            blocked,
            contact: None,
            toward: None,
            spread: None,
            target: None,
            link: None,
            point: None,
            paused: false,
            carried: false,
            range: None,
            view: View::default(),
            unread: None,
        }
    }

    /// `toward` and `spread`, which count only if the move was blocked.
    pub(crate) fn zone(&self) -> Result<Option<(&[f64], f64)>, Error> {
        let lacks = |given: &str, missing: &str| {
            Err(Error::Robot(format!(
                "the answer has `{given}` but no `{missing}`; give both for a bumper's zone, or \
                 neither"
            )))
        };
        match (&self.toward, self.spread) {
            _ if !self.blocked => Ok(None),
            (None, None) => Ok(None),
            (Some(toward), Some(spread)) => Ok(Some((toward, spread))),
            (Some(_), None) => lacks("toward", "spread"),
            (None, Some(_)) => lacks("spread", "toward"),
        }
    }

    /// Without the link and the point, which count only if an extension reads them.
    pub(crate) fn plain_answer<const N: usize>(&self) -> Result<Answer<N>, Error> {
        let point = |key: &str, coordinates: &[f64]| {
            Point::from_slice(coordinates).ok_or_else(|| wrong_length(key, coordinates.len(), N))
        };
        let optional = |key, list: &Option<Vec<f64>>| list.as_ref().map(|list| point(key, list));
        let mut answer = Answer::arrived(point("at", &self.at)?);
        (answer.blocked, answer.paused) = (self.blocked, self.paused);
        (answer.carried, answer.range) = (self.carried, self.range);
        answer.contact = optional("contact", &self.contact).transpose()?;
        if let Some((toward, spread)) = self.zone()? {
            answer.bearing = Some(Bearing::new(point("toward", toward)?, spread));
        }
        answer.target = optional("target", &self.target).transpose()?;
        Ok(answer)
    }
}

impl<const N: usize> From<&Answer<N>> for Reply {
    fn from(answer: &Answer<N>) -> Self {
        Self {
            contact: answer.contact.map(|point| point.0.to_vec()),
            toward: answer.bearing.map(|zone| zone.toward.0.to_vec()),
            spread: answer.bearing.map(|zone| zone.spread),
            target: answer.target.map(|point| point.0.to_vec()),
            point: answer.point.map(|point| point.0.to_vec()),
            paused: answer.paused,
            carried: answer.carried,
            range: answer.range,
            ..Self::new(answer.at.0, answer.blocked)
        }
    }
}

fn wrong_length(key: &str, found: usize, dimension: usize) -> Error {
    Error::Robot(format!(
        "the answer's `{key}` has {found} coordinates, but the dimension is {dimension}"
    ))
}
