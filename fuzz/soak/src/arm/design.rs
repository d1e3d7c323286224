//! A random arm as the text of its files, and what those promise, worked out without their reader.

use thigmo_conformance::cases::Dice;
use thigmo_kinematics::{Arm, DAffine3, DVec3, cuboid};

pub(super) struct Design {
    pub(super) urdf: String,
    pub(super) srdf: Option<String>,
    /// Each joint that moves, a mimic joint too.
    pub(super) drives: Vec<Drive>,
    links: Vec<Link>,
    /// The pairs that the SRDF lets touch.
    waived: Vec<[usize; 2]>,
}

/// A joint that is at `factor` times a coordinate plus `offset`.
pub(super) struct Drive {
    pub(super) coordinate: usize,
    factor: f64,
    offset: f64,
    pub(super) hard: [f64; 2],
    pub(super) soft: [f64; 2],
}

#[derive(Clone, Copy)]
struct Link {
    /// The joints that move between it and the root.
    depth: usize,
    has_shape: bool,
    /// Whether it is fixed to the root to be avoided.
    is_guard: bool,
}

impl Drive {
    /// The values of its coordinate that keep it within these `limits`.
    pub(super) fn range(&self, limits: [f64; 2]) -> [f64; 2] {
        let [a, b] = limits.map(|it| (it - self.offset) / self.factor);
        [a.min(b), a.max(b)]
    }
}

impl Design {
    pub(super) fn new(joints: usize, dice: &mut Dice<'_>) -> Self {
        let mut design = Self {
            urdf: String::new(),
            srdf: None,
            drives: Vec::new(),
            links: Vec::new(),
            waived: Vec::new(),
        };
        let base = r#"<origin xyz="0 0 -0.04"/><geometry><box size="0.2 0.2 0.06"/></geometry>"#;
        design.add_link(Some(base.to_owned()).filter(|_| !dice.one_in(3)), 0, false);
        let (mut chosen, mut length) = (0, 0.0);
        while chosen < joints || design.links.len() < joints + 3 && dice.one_in(3) {
            let parent = design.links.len() - 1;
            let lot = dice.number(if design.links.len() < joints + 4 {
                0..=5
            } else {
                5..=5
            });
            let (kind, more) = match lot {
                0 => ("fixed", String::new()),
                _ if chosen == joints || lot == 1 && chosen > 0 => design.mimic(chosen, dice),
                _ => {
                    chosen += 1;
                    design.coordinate(chosen - 1, dice)
                }
            };
            let name = if lot == 0 || more.contains("mimic") {
                format!("m{parent}")
            } else {
                format!("j{}", chosen - 1)
            };
            let axis = dice.pick(&["0 1 0", "0 1 0", "1 0 0", "0 0 1", "1 1 0", "1 0 1"]);
            let tilt = dice.pick(&[0.0, 0.0, 0.0, 0.1, 0.5]);
            let place =
                format!(r#"<origin xyz="0 0 {length}" rpy="{tilt} 0 0"/><axis xyz="{axis}"/>"#);
            design.add_joint([&name, kind], parent, &(place + &more));
            length = dice.between(0.2, 0.4);
            let has_shape = chosen == joints || !dice.one_in(8);
            let depth = design.links[parent].depth + usize::from(lot > 0);
            let shape = shape([0.0, 0.0, length / 2.0], 0.7 * length, dice);
            design.add_link(has_shape.then_some(shape), depth, false);
        }
        for guard in 0..dice.number(0..=2) {
            design.add_joint([&format!("g{guard}"), "fixed"], 0, "");
            let place = [-0.5, -0.1, -0.1].map(|low| dice.between(low, low + 0.7));
            design.add_link(Some(shape(place, dice.between(0.1, 1.0), dice)), 0, true);
        }
        design.urdf = robot(&design.urdf);
        if dice.one_in(3) {
            design.write_srdf(dice);
        }
        design
    }

    /// The arm as a planner gets it.
    pub(super) fn arm(&self) -> Arm {
        self.read(self.srdf.as_deref())
    }

    /// The arm as it is simulated: with just the pairs that no reader may exempt, if they are apart at
    /// the start.
    pub(super) fn strict_arm(&self) -> Arm {
        let count = self.links.len();
        let lax = (0..count).map(|it| format!(r#"<disable_default_collisions link="l{it}"/>"#));
        let pairs = (0..count).flat_map(|b| (0..b).map(move |a| [a, b]));
        let kept = pairs.filter(|&pair| self.must_part(pair));
        let rules = lax.chain(kept.map(|pair| rule("enable", pair)));
        self.read(Some(&robot(&String::from_iter(rules))))
    }

    fn must_part(&self, pair @ [a, b]: [usize; 2]) -> bool {
        let [first, second] = pair.map(|link| self.links[link]);
        match self.srdf {
            Some(_) => !self.waived.contains(&pair),
            None if second.is_guard => true,
            None => {
                self.links[a + 1..b].iter().any(|link| link.has_shape)
                    && (first.depth == 0 || second.depth > first.depth + 1)
            }
        }
    }

    fn read(&self, srdf: Option<&str>) -> Arm {
        let block = |size: [f64; 3], at: [f64; 3]| {
            cuboid(size.into(), DAffine3::from_translation(DVec3::from(at)))
        };
        let hook = [
            block([0.03, 0.03, 1.0], [0.0; 3]),
            block([0.12, 0.03, 0.1], [0.05, 0.0, 0.45]),
        ];
        Arm::from_urdf(&self.urdf, srdf, None, &mut |_| Ok(hook.concat())).expect("a sound arm")
    }

    fn add_link(&mut self, shape: Option<String>, depth: usize, is_guard: bool) {
        let has_shape = shape.is_some();
        let shape = shape.map_or(String::new(), |it| format!("<collision>{it}</collision>"));
        self.urdf += &format!(r#"<link name="l{}">{shape}</link>"#, self.links.len());
        self.links.push(Link {
            depth,
            has_shape,
            is_guard,
        });
    }

    /// Its child is the next link.
    fn add_joint(&mut self, [name, kind]: [&str; 2], parent: usize, more: &str) {
        let child = self.links.len();
        self.urdf += &format!(
            r#"<joint name="{name}" type="{kind}"><parent link="l{parent}"/><child link="l{child}"/>{more}</joint>"#
        );
    }

    fn coordinate(&mut self, coordinate: usize, dice: &mut Dice<'_>) -> (&'static str, String) {
        let (kind, most) = dice.pick(&[("revolute", 3.0), ("revolute", 2.0), ("prismatic", 0.5)]);
        let hard = [-most, most].map(|end| end * dice.between(0.6, 1.0));
        let (mut text, mut soft) = (limit(hard), hard);
        if dice.one_in(4) {
            let [low, high] = hard.map(|end| end * dice.between(0.8, 1.05));
            soft = [low.max(hard[0]), high.min(hard[1])];
            text += &format!(
                r#"<safety_controller soft_lower_limit="{low}" soft_upper_limit="{high}" k_velocity="1"/>"#
            );
        }
        self.drives.push(Drive {
            coordinate,
            factor: 1.0,
            offset: 0.0,
            hard,
            soft,
        });
        (kind, text)
    }

    fn mimic(&mut self, chosen: usize, dice: &mut Dice<'_>) -> (&'static str, String) {
        let (kind, scale) = dice.pick(&[("revolute", 1.0), ("revolute", 1.0), ("prismatic", 0.1)]);
        let coordinate = dice.number(0..=chosen - 1);
        let factor = scale * dice.pick(&[1.0, -1.0, 0.5, 2.0]);
        let offset = scale * dice.pick(&[0.0, 0.3]);
        let limits = [-scale, scale].map(|end| end * dice.between(2.0, 5.0));
        self.drives.push(Drive {
            coordinate,
            factor,
            offset,
            hard: limits,
            soft: limits,
        });
        let mimic =
            format!(r#"<mimic joint="j{coordinate}" multiplier="{factor}" offset="{offset}"/>"#);
        (kind, limit(limits) + &mimic)
    }

    /// It lets each link touch the next, and one link all but one other.
    fn write_srdf(&mut self, dice: &mut Dice<'_>) {
        let last = self.links.len() - 1;
        let chain = (1..=last).filter(|&link| !self.links[link].is_guard);
        self.waived = Vec::from_iter(chain.map(|link| [link - 1, link]));
        let mut rules = String::from_iter(self.waived.iter().map(|&it| rule("disable", it)));
        if dice.one_in(2) {
            let [lax, other] = [(); 2].map(|()| dice.number(0..=last));
            rules += &format!(r#"<disable_default_collisions link="l{lax}"/>"#);
            rules += &rule("enable", [lax, other]);
            let others = (0..=last).filter(|&link| link != other);
            (self.waived).extend(others.map(|link| [link.min(lax), link.max(lax)]));
        }
        self.srdf = Some(robot(&rules));
    }
}

fn robot(inside: &str) -> String {
    format!(r#"<robot name="soak">{inside}</robot>"#)
}

fn rule(verb: &str, [a, b]: [usize; 2]) -> String {
    format!(r#"<{verb}_collisions link1="l{a}" link2="l{b}"/>"#)
}

fn limit([lower, upper]: [f64; 2]) -> String {
    format!(r#"<limit lower="{lower}" upper="{upper}" effort="1" velocity="1"/>"#)
}

fn shape([x, y, z]: [f64; 3], length: f64, dice: &mut Dice<'_>) -> String {
    let radius = dice.pick(&[0.008, 0.03, 0.045]);
    let geometry = match dice.number(0..=7) {
        0 | 1 => format!(r#"sphere radius="{}""#, 2.0 * radius),
        2..=4 => format!(r#"box size="{0} {0} {length}""#, 2.0 * radius),
        5 => format!(r#"cylinder radius="{radius}" length="{length}""#),
        6 => format!(r#"capsule radius="{radius}" length="{}""#, 0.7 * length),
        _ => format!(r#"mesh filename="hook.stl" scale="1 1 {length}""#),
    };
    format!(r#"<origin xyz="{x} {y} {z}"/><geometry><{geometry}/></geometry>"#)
}
