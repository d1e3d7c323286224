//! What every picture promises, whatever the scene.

use thigmo_render::{Chart, Halt, Picture, Plot, Scene, Series, Shape};
use thigmo_sensing::Tint;

/// A random walk on a lattice, beside one ball.
struct Walk {
    dimension: usize,
    moves: u32,
    offset: f64,
}

impl Scene for Walk {
    fn route(&self, visit: &mut dyn FnMut(Halt<'_>)) {
        let (mut at, mut random) = (vec![self.offset; self.dimension], 1_u64);
        for step in 0..=self.moves {
            visit(Halt::new(&at, step % 20 == 19, None));
            random = random
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1);
            at[(random >> 40) as usize % self.dimension] +=
                if random >> 63 == 0 { 0.1 } else { -0.1 };
        }
    }

    fn obstacles(&self, visit: &mut dyn FnMut(Shape<'_>)) {
        let center = &vec![self.offset; self.dimension];
        visit(Shape::Ball {
            center,
            radius: 0.3,
        });
    }

    fn knowledge(&self, visit: &mut dyn FnMut(Shape<'_>, Option<Tint>)) {
        let [min, max] = &[0.0, 0.2].map(|x| vec![self.offset + x; self.dimension]);
        visit(Shape::Box { min, max }, Some(Tint::Pruned));
    }
}

fn walk(dimension: usize, moves: u32) -> Walk {
    Walk {
        dimension,
        moves,
        offset: 0.0,
    }
}

#[test]
fn a_million_moves_make_small_files() {
    let scene = walk(2, 1_000_000);
    let mut picture = Picture::new(&scene, 0.25, 0.2);
    picture.covered_within = Some(0.45);
    assert!(picture.svg().len() < 500_000);
    assert!(picture.html().len() < 2_000_000);
}

#[test]
fn text_stays_text() {
    let scene = walk(2, 0);
    let mut picture = Picture::new(&scene, 0.0, 0.1);
    picture.title = "</title><script>a&\u{1}\"".to_owned();
    picture.caption.clone_from(&picture.title);
    let mut plot = Plot::new(&picture.title, &picture.title);
    plot.series
        .push(Series::new(&picture.title, vec![[1.0, f64::NAN]]));
    for text in [
        picture.svg(),
        picture.html(),
        Chart::new("", vec![plot]).svg(),
    ] {
        assert!(text.contains("&lt;/title&gt;&lt;script&gt;a&amp; &quot;"));
        assert!(!text.contains("<script>a") && !text.contains("NaN "));
    }
}

#[test]
fn every_axis_is_labelled_and_the_legend_has_what_is_drawn() {
    for dimension in 4..=8 {
        let svg = Picture::new(&walk(dimension, 50), 0.25, 0.2).svg();
        assert!((1..=dimension).all(|axis| svg.contains(&format!(">x{axis}<"))));
        assert!(svg.contains("pruned") && svg.contains("contact") && !svg.contains("covered"));
    }
}

#[test]
fn the_png_has_the_ball_where_it_is_even_far_from_the_origin() {
    let scene = Walk {
        offset: 5e6,
        ..walk(2, 0)
    };
    let file = Picture::new(&scene, 0.25, 0.2).png();
    let mut reader = png::Decoder::new(std::io::Cursor::new(file))
        .read_info()
        .unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    let (pixels, _) = pixels.as_chunks::<3>();
    let share = |color: [u8; 3]| pixels.iter().filter(|&&pixel| pixel == color).count() as f64;
    let (ball, floor) = (share([0x3b, 0x47, 0x59]), share([0xf8, 0xfa, 0xfc]));
    // A disc of radius 0.3, in a view that reaches a little past r + ε.
    assert!(
        (0.25..0.3).contains(&(ball / (ball + floor))),
        "{ball} {floor}"
    );
}

/// A room 10 wide, on a map 100 wide of which the rest is unknown.
struct Island;

impl Scene for Island {
    fn route(&self, visit: &mut dyn FnMut(Halt<'_>)) {
        visit(Halt::new(&[1.0, 1.0], false, None));
        visit(Halt::new(&[9.0, 9.0], false, None));
    }

    fn obstacles(&self, visit: &mut dyn FnMut(Shape<'_>)) {
        visit(Shape::Capsule {
            ends: [&[0.0, 0.0], &[10.0, 0.0]],
            radius: 0.1,
        });
    }

    fn unmapped(&self, visit: &mut dyn FnMut(Shape<'_>)) {
        visit(Shape::Box {
            min: &[-50.0, -50.0],
            max: &[50.0, -0.1],
        });
    }
}

#[test]
fn the_unknown_rim_of_a_map_is_left_out() {
    let mut picture = Picture::new(&Island, 0.25, 0.2);
    picture.walls = Some((vec![-50.0; 2], vec![50.0; 2]));
    picture.target = Some(vec![9.0; 2]);
    let svg = picture.svg();
    assert!(svg.contains(">10<") && !svg.contains(">11<") && !svg.contains(">-1<"));
}
