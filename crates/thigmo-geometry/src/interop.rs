//! Conversions through `mint`, which nalgebra, glam and other such crates speak.

use crate::Point;

macro_rules! convert {
    ($($dimension:literal: $other:ident),*) => {$(
        impl From<mint::$other<f64>> for Point<$dimension> {
            fn from(other: mint::$other<f64>) -> Self {
                Self(other.into())
            }
        }

        impl From<Point<$dimension>> for mint::$other<f64> {
            fn from(point: Point<$dimension>) -> Self {
                point.0.into()
            }
        }
    )*};
}

convert!(2: Point2, 2: Vector2, 3: Point3, 3: Vector3, 4: Vector4);

#[test]
fn each_coordinate_keeps_its_axis() {
    let [x, y, z] = [1.0, -2.0, 3.5];
    assert_eq!(Point::from(mint::Point2 { x, y }), Point([x, y]));
    assert_eq!(
        mint::Vector3::from(Point([x, y, z])),
        mint::Vector3 { x, y, z }
    );
}
