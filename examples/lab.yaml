# A made-up laser map, with ragged walls and stray rays.
image: lab.png
mode: trinary
resolution: 0.05
origin: [-1, -1, 0]
negate: 0
occupied_thresh: 0.65
free_thresh: 0.196
