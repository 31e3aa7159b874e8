//! The paper's algorithms on large mazes: `cargo bench --bench scale`.

#![allow(missing_docs, reason = "criterion's macros define the public items")]

use beaconry::*;
use criterion::{BatchSize, Criterion, SamplingMode, criterion_group, criterion_main};

fn mazes(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("maze");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    let [large, small] = [1_000_000, 100_000].map(|size| generate(Family::Maze, size, 1).unwrap());
    // A polygon keeps the tables that a query builds, so each run gets a new one.
    let fresh = |maze: &Polygon| {
        SimpleRectilinear::new(&Polygon::new(maze.outer().to_vec()).unwrap()).unwrap()
    };
    let covering = theorem_cover(&fresh(&large)).unwrap().beacons;
    let routing = theorem_route(&fresh(&small)).unwrap().beacons;

    group.bench_function("1e6/validate and cover", |bencher| {
        bencher.iter(|| theorem_cover(&fresh(&large)).unwrap())
    });
    let mut after_validation = |name: &str, maze: &Polygon, work: &dyn Fn(&SimpleRectilinear)| {
        group.bench_function(name, |bencher| {
            bencher.iter_batched_ref(
                || fresh(maze),
                |simple| work(simple),
                BatchSize::PerIteration,
            )
        });
    };
    after_validation("1e6/verify cover", &large, &|maze| {
        assert!(verify_cover(maze.polygon(), &covering).unwrap().holds())
    });
    after_validation("1e6/place routing", &large, &|maze| {
        assert!(theorem_route(maze).is_ok())
    });
    after_validation("1e5/verify routing", &small, &|maze| {
        assert!(verify_route(maze.polygon(), &routing).unwrap().holds())
    });
    after_validation("1e6/kernel", &large, &|maze| {
        assert!(rectilinear_kernel(maze).is_empty())
    });
    after_validation("1e5/default cover", &small, &|maze| {
        assert!(cover(maze.polygon()).is_ok())
    });
    group.finish();
}

criterion_group!(benches, mazes);
criterion_main!(benches);
