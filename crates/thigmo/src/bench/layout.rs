//! The columns of the CSV file, in each of its formats.

use super::row::Row;

/// A file has the earliest format that holds its rows, so that earlier releases can read it.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(super) enum Layout {
    #[default]
    Plain = 1,
    /// With `seconds`.
    Timed = 2,
}

impl Layout {
    pub(super) const ALL: [Self; 2] = [Self::Plain, Self::Timed];

    /// The number in the last column.
    pub(super) fn format(self) -> u8 {
        self as u8
    }

    /// The first line, without its end.
    pub(super) fn header(self) -> String {
        let seconds = if self == Self::Timed { "seconds," } else { "" };
        format!(
            "world,case,task,start,target,radius,clearance,planner,settings,outcome,reason,travel,\
             moves,contacts,planning_seconds,reference,{seconds}format"
        )
    }

    /// Adds the line of `row` to `out`.
    pub(super) fn push(self, row: &Row, out: &mut Vec<u8>) {
        let cells = (
            (&row.world, row.case, &row.task, &row.start, &row.target),
            (row.radius, row.clearance, &row.planner, &row.settings),
            (&row.outcome, &row.reason, row.travel, row.moves),
            (row.contacts, row.planning_seconds, row.reference),
            Vec::from_iter((self == Self::Timed).then_some(row.seconds)),
            self.format(),
        );
        let mut writer = csv::WriterBuilder::new()
            .has_headers(false)
            .from_writer(out);
        writer
            .serialize(cells)
            .expect("plain data, written to memory");
    }
}
