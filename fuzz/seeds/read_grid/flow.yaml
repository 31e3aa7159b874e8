{a: &o [0, 0, 1.5], image:	m.pgm, resolution: 1, origin: *o, negate: no, free_thresh: 0.2}
