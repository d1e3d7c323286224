//! The tables whose cells are single runs.

use super::tasks::{
    ARM_SENSORS, ARMS, CLUTTER, COVERS, FLOORS, LAWNS, MANNERS, MOWER, SCENES, VACUUM,
};
use super::{Lab, row, table};
use crate::shell::{Execute, Result};
use serde_json::{Value, json};
use std::fs;
use std::process::Command;

/// The summary of a run that has done its task.
struct Summary(Value);

impl Summary {
    fn of(command: &mut Command) -> Result<Self> {
        Ok(Self(serde_json::from_str(&command.arg("--json").read()?)?))
    }

    fn number(&self, key: &str) -> f64 {
        self.0[key].as_f64().unwrap_or(f64::NAN)
    }

    fn minutes(&self) -> f64 {
        self.number("seconds") / 60.0
    }
}

pub(super) fn vacuum(lab: &Lab) -> Result<String> {
    fs::write(lab.folder.join("clutter.json"), clutter().to_string())?;
    let mut rows = vec![row(&["Minutes · bumps · m² swept"])];
    rows[0].extend(FLOORS.map(|(name, ..)| name.to_owned()));
    for (name, options) in COVERS {
        let mut cells = row(&[name]);
        for (_, map, start) in FLOORS {
            let map = lab.maps.find(map)?;
            let mut cover = lab.thigmo(&format!(
                "cover {VACUUM} --tool-radius 0.15 --sensor bumper --unseen clutter.json --start={start} {options}"
            ));
            cover.args(options.ends_with("--prior").then_some(&map));
            let run = Summary::of(cover.arg(&map))?;
            let [bumps, area] = ["contacts", "covered_area"].map(|key| run.number(key));
            cells.push(format!("{:.0} · {bumps} · {area:.0}", run.minutes()));
        }
        rows.push(cells);
    }
    Ok(table(&rows))
}

fn clutter() -> Value {
    let ((side, step), end) = (CLUTTER, 40);
    let places = || (-end..end).step_by(step).map(f64::from);
    let boxes = places().flat_map(|x| {
        places().map(move |y| json!({"box": {"min": [x, y], "max": [x + side, y + side]}}))
    });
    json!({
        "format": 1,
        "dimension": 2,
        "bounds": {"min": [-end, -end], "max": [end, end]},
        "obstacles": Vec::from_iter(boxes),
    })
}

pub(super) fn mower(lab: &Lab) -> Result<String> {
    let mut rows = vec![row(&["Minutes · radians turned · m² mown"])];
    rows[0].extend(LAWNS.map(|(name, ..)| name.to_owned()));
    for (name, options) in MANNERS {
        let mut cells = row(&[name]);
        for (_, zone, place) in LAWNS {
            let mut cover = lab.thigmo(&format!("{MOWER} {place} {options} --zone"));
            let run = Summary::of(cover.arg(lab.maps.find(zone)?))?;
            let [turning, area] = ["turning", "covered_area"].map(|key| run.number(key));
            cells.push(format!("{:.0} · {turning:.0} · {area:.0}", run.minutes()));
        }
        rows.push(cells);
    }
    Ok(table(&rows))
}

pub(super) fn arm(lab: &Lab) -> Result<String> {
    let mut rows = vec![row(&["Contacts: table · shelf · cage"])];
    rows[0].extend(ARMS.map(|(name, ..)| name.to_owned()));
    for (name, options) in ARM_SENSORS {
        let mut cells = row(&[name]);
        for (_, urdf, srdf) in ARMS {
            let mut contacts = Vec::new();
            for scene in SCENES {
                let request = lab.maps.find_by(&[urdf.0, scene], "request0001.yaml")?;
                let ends = ends(&yaml_serde::from_str(&fs::read_to_string(&request)?)?);
                let ends = ends.ok_or(format!("{} has no goal", request.display()))?;
                let mut reach = lab.thigmo(&format!("nav --clearance 0.05 {ends} {options}"));
                reach.arg(request.with_file_name("scene0001.yaml"));
                reach.arg("--arm").arg(lab.maps.find(urdf)?);
                reach.arg("--srdf").arg(lab.maps.find(srdf)?);
                contacts.push(Summary::of(&mut reach)?.number("contacts").to_string());
            }
            cells.push(contacts.join(" · "));
        }
        rows.push(cells);
    }
    Ok(table(&rows))
}

/// The options for a motion plan request of MoveIt's, whose goal says which joints move.
fn ends(request: &Value) -> Option<String> {
    let state = &request["start_state"]["joint_state"];
    let mut lists = [const { Vec::new() }; 3];
    for goal in request["goal_constraints"][0]["joint_constraints"].as_array()? {
        let name = &goal["joint_name"];
        let index = state["name"].as_array()?.iter().position(|it| it == name)?;
        lists[0].push(name.as_str()?.to_owned());
        lists[1].push(state["position"][index].to_string());
        lists[2].push(goal["position"].to_string());
    }
    let [joints, start, target] = lists.map(|it| it.join(","));
    Some(format!(
        "--joints={joints} --start={start} --target={target}"
    ))
}
