# snakemake --cores 8 --config papers=examples/baselines/baselines.yaml results=results-baselines
title: DE, JADE and SHADE on the sphere and on Ackley's function
authors: Zhang & Sanderson; Tanabe & Fukunaga
source: DE and JADE from Zhang & Sanderson 2009, Table IV; SHADE from Tanabe & Fukunaga 2013, Table III.
published: published

settings: {runs: 50, dimensions: 30, population: 100}

functions:
  sphere: {label: Sphere, bounds: [-100, 100], generations: 1500}
  ackley: {label: Ackley, bounds: [-32, 32], generations: 500}

algorithms:
  de: {label: DE, F: 0.5, CR: 0.9}
  jade: {label: JADE, base: jade}
  shade: {label: SHADE, base: shade}

readings:
  literal:
    clipping:
      what: DE clips a coordinate that leaves the box.
      why: The values come without DE's repair.
      algorithms: de
      set: {repair: clip}

tables:
  1:
    caption: The best value found.
    rows: {function: [sphere, ackley]}
    columns: {algorithm: [de, jade, shade], statistic: [mean, std]}
    bold: true

figures:
  1: {caption: Convergence.}

claims:
  shade_wins:
    text: SHADE beats JADE and DE on both functions.
    algorithm: shade
    rivals: [jade, de]
