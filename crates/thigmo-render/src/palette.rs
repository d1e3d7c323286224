/// Red, green, blue and opacity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Color(pub(crate) [u8; 4]);

impl Color {
    const fn solid(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue, 255])
    }

    pub(crate) const fn faded(self, percent: u16) -> Self {
        let [red, green, blue, alpha] = self.0;
        Self([red, green, blue, (alpha as u16 * percent / 100) as u8])
    }
}

pub(crate) const PAPER: Color = Color::solid(0xffffff);
pub(crate) const INK: Color = Color::solid(0x0f172a);
pub(crate) const MUTED: Color = Color::solid(0x5b6b82);
pub(crate) const RULE: Color = Color::solid(0xd5dce6);
pub(crate) const FLOOR: Color = Color::solid(0xf8fafc);
pub(crate) const OBSTACLE: Color = Color::solid(0x3b4759);
pub(crate) const UNMAPPED: Color = Color::solid(0xb4bdca);
pub(crate) const PRIOR: Color = Color::solid(0xc4b0fa);
pub(crate) const PRIOR_SHADOW: Color = Color::solid(0x8b5cf6);
pub(crate) const ARM: Color = Color::solid(0x8fc7ea);
pub(crate) const HUNCH: Color = Color::solid(0xf08c1e);
pub(crate) const MISSING: Color = Color::solid(0xea580c);
pub(crate) const GONE: Color = Color::solid(0x6d28d9);
pub(crate) const ROUTE: Color = Color::solid(0x1d5fe0);
pub(crate) const ROUTE_ON_CELLS: Color = Color::solid(0xb45309);
pub(crate) const CONTACT: Color = Color::solid(0xf43f3f);
pub(crate) const SEEN: Color = Color::solid(0x14b8a6);
pub(crate) const COVERED: Color = Color::solid(0x7dd3fc).faded(55);
/// Covered ground where it must hide what is left out.
pub(crate) const DONE: Color = Color::solid(0xb5e6d3);
pub(crate) const LEFT_OUT: Color = Color::solid(0xfbb065);
pub(crate) const ZONE: Color = Color::solid(0xe0f5e6);
pub(crate) const ZONE_EDGE: Color = Color::solid(0x166534);
pub(crate) const TO_CROSS: Color = Color::solid(0xdcd9d4);
pub(crate) const KEEP_OUT: Color = Color::solid(0xf0b6cd);
pub(crate) const KEEP_OUT_EDGE: Color = Color::solid(0x9d174d);
pub(crate) const START: Color = Color::solid(0x059669);
pub(crate) const TARGET: Color = Color::solid(0xf59e0b);
pub(crate) const FENCE: Color = Color::solid(0xdb4fb0);
pub(crate) const UNEXPLORED: Color = Color::solid(0xe6ebf2);
pub(crate) const FREE: Color = Color::solid(0xfceaa0);
pub(crate) const FORBIDDEN: Color = Color::solid(0xfcb9b9);
pub(crate) const PRUNED: Color = Color::solid(0xb9c0ca);

/// Told apart with the common kinds of colour blindness too.
pub(crate) const SERIES: [Color; 8] = [
    Color::solid(0x0072b2),
    Color::solid(0xd55e00),
    Color::solid(0x009e73),
    Color::solid(0xcc79a7),
    Color::solid(0xe69f00),
    Color::solid(0x56b4e9),
    Color::solid(0x333333),
    Color::solid(0x8c6d31),
];
