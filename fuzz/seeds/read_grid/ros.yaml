image: "a.pgm"
resolution: &r 0.05
origin: [-1.5, *r, 0]
negate: 0
mode: trinary
free_thresh: 0.196
