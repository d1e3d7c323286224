use crate::Outcome;
use serde_json::json;
use thigmo_verify::Objection;

/// Whether a journal's moves and answers bear out its outcome.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Finding {
    /// They do.
    Confirmed,
    /// The run was stopped, has not ended, or was a best effort that proved nothing, so it claims nothing.
    NoClaim,
    /// They do not.
    Refuted,
    /// The check was interrupted, or ran out of memory or precision.
    Undecided,
}

impl Finding {
    /// `confirmed`, `no_claim`, `refuted` or `undecided`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Confirmed => "confirmed",
            Self::NoClaim => "no_claim",
            Self::Refuted => "refuted",
            Self::Undecided => "undecided",
        }
    }
}

/// What [`verify_journal`](crate::verify_journal) found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Verification {
    /// Whether the outcome is borne out.
    pub finding: Finding,
    /// How the journal says that its run ended.
    pub outcome: Outcome,
    /// What the check took on trust, as the run did: see [`Summary::trusted`](crate::Summary::trusted).
    pub trusted: Vec<&'static str>,
    /// The moves that were answered.
    pub moves: u64,
    /// If refuted or undecided, a word for programs: the [`Objection::name`], `repeated_move`,
    /// `unanswered_move` or `false_transit`.
    pub objection: Option<&'static str>,
    /// The same, for people.
    pub reason: Option<String>,
    /// A point that shows the fault, if there is one.
    pub witness: Option<Vec<f64>>,
    /// With laps, the share of the zone's edge that has them all, of that which has room for them.
    pub lapped: Option<f64>,
    /// With a turning radius, the corners that are no step of such an arc, and that no bump made.
    pub pivots: Option<u64>,
}

impl Verification {
    pub(super) fn new(finding: Finding, outcome: Outcome, moves: u64) -> Self {
        Self {
            finding,
            outcome,
            trusted: Vec::new(),
            moves,
            objection: None,
            reason: None,
            witness: None,
            lapped: None,
            pivots: None,
        }
    }

    pub(super) fn refuted(self, objection: &'static str, reason: impl ToString) -> Self {
        Self {
            finding: Finding::Refuted,
            objection: Some(objection),
            reason: Some(reason.to_string()),
            ..self
        }
    }

    pub(super) fn objected(self, objection: &Objection) -> Self {
        let mut verification = self.refuted(objection.name(), objection);
        verification.witness = objection.witness().map(<[f64]>::to_vec);
        if let Objection::Undecided { .. } = objection {
            verification.finding = Finding::Undecided;
        }
        verification
    }

    /// Whether the journal claims nothing that it does not bear out.
    pub fn holds(&self) -> bool {
        matches!(self.finding, Finding::Confirmed | Finding::NoClaim)
    }

    /// One JSON object, on one line with no line end.
    pub fn to_json(&self) -> String {
        let mut object = json!({
            "format": 1,
            "finding": self.finding.name(),
            "holds": self.holds(),
            "outcome": self.outcome.name(),
            "trusted": (!self.trusted.is_empty()).then_some(&self.trusted),
            "moves": self.moves,
            "objection": self.objection,
            "reason": self.reason,
            "witness": self.witness,
            "lapped": self.lapped,
            "pivots": self.pivots,
        });
        if let Some(entries) = object.as_object_mut() {
            entries.retain(|_, value| !value.is_null());
        }
        object.to_string()
    }
}
