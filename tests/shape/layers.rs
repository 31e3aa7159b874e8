//! Imports go one way.

const LAYERS: [&str; 7] = [
    "util",
    "arith",
    "polygon",
    "attraction",
    "algorithms",
    "io",
    "serial",
];

#[test]
fn each_layer_uses_only_those_below_it() {
    let mut imports = 0;
    for (path, text) in crate::sources() {
        let Some(own) = LAYERS.iter().position(|layer| path.starts_with(layer)) else {
            continue;
        };
        let code: Vec<_> = text
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect();
        let code = code.join("\n");
        for rest in code.split("crate::").skip(1) {
            assert!(
                LAYERS[..=own].iter().any(|layer| rest.starts_with(layer)),
                "{path:?}: {}",
                &rest[..20]
            );
            imports += 1;
        }
        for name in ["robust::", "num_bigint", "BigInt"] {
            assert!(
                path.starts_with("arith") || !code.contains(name),
                "{path:?} names {name}"
            );
        }
        assert!(
            !code.contains("print!(") && !code.contains("println!("),
            "{path:?} prints"
        );
    }
    assert!(imports > 100);
}
