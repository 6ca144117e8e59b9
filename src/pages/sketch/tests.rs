use itertools::Itertools;

use super::{Exhibit, Sketch};
use crate::explain::Worked;
use crate::kinds::tests::support::{for_each_kind, variants};
use crate::model::Instance;

fn sketches(instance: &Instance) -> Vec<Sketch> {
    let worked = Worked::of(instance, None);
    let solution = worked.traceback.and_then(|traceback| traceback.figure);
    let figures = solution
        .into_iter()
        .chain(worked.recursion.map(|tree| tree.figure()));
    let all = figures
        .filter_map(|figure| Exhibit::of(&figure))
        .chain(Exhibit::all(instance.illustrated(&[])));
    let sketch = |exhibit| {
        if let Exhibit::Sketch(sketch) = exhibit {
            Some(sketch)
        } else {
            None
        }
    };
    all.filter_map(sketch).collect()
}

#[test]
fn no_shape_covers_another_or_leaves_the_frame() {
    for_each_kind(|kind| {
        for sketch in variants(kind, "", 3).iter().flat_map(sketches) {
            for [a, b] in sketch.shapes.iter().array_combinations() {
                let (apart, reach) = (a.centre - b.centre, a.half + b.half);
                assert!(
                    apart.0.abs() >= reach.0 || apart.1.abs() >= reach.1,
                    "{a:?} covers {b:?}"
                );
            }
            for shape in &sketch.shapes {
                let margins = [
                    shape.centre - shape.half,
                    sketch.size - shape.centre - shape.half,
                ];
                assert!(
                    margins.iter().all(|margin| margin.0.min(margin.1) > 0.0),
                    "{shape:?}"
                );
            }
        }
    });
}
