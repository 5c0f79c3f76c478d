# Add these to the `readings` of the paper's file.
# No one reading fits all the algorithms, so some are fitted alone.
# No candidate fits, so nothing is changed, for: normal_de, iede, f_linear_elimination.
readings:
  best:
    box_hundred:
      what: 'box: hundred'
      why: The paper gives no range. These are the ones in common use for this function.
      set:
        bounds: [-100, 100]
      algorithms: [f_parabola, cr_parabola, f_parabola_elimination]
    box_ten:
      what: 'box: ten'
      why: The paper gives no range. These are the ones in common use for this function.
      set:
        bounds: [-10, 10]
      algorithms: [cr_elimination]
    repair_clip:
      what: 'repair: clip'
      why: The paper gives none.
      set: {repair: clip}
      algorithms: [f_linear, f_index, cr_parabola, f_parabola_elimination]
    updating_in_place:
      what: 'updating: in_place'
      why: The equations defer, but code often replaces a parent at once.
      set: {updating: immediate}
      algorithms: [f_parabola, cr_elimination, f_parabola_elimination]
    failures_excluded:
      what: 'failures: excluded'
      why: The paper does not say whether a run that never settles enters the means.
      set: {failures: excluded}
      algorithms: [f_parabola, cr_parabola]
    equation_8_always_max:
      what: 'equation_8: always_max'
      why: The text wants the good individuals to get the higher CR, and then calls
        those above the mean dominant; Eq. 8 prints "below". Code whose rule never
        fires gives all of them CR_max.
      set: {CR: 0.9}
      algorithms: [cr_elimination]
    equation_8_printed_others_max:
      what: 'equation_8: printed_others_max'
      why: The text wants the good individuals to get the higher CR, and then calls
        those above the mean dominant; Eq. 8 prints "below". Code whose rule never
        fires gives all of them CR_max.
      set:
        CR: {rule: elimination, low: 0.3, high: 0.9, raises: better, others: high}
      algorithms: [f_parabola_elimination]
  simplest:
    box_hundred:
      what: 'box: hundred'
      why: The paper gives no range. These are the ones in common use for this function.
      set:
        bounds: [-100, 100]
      algorithms: [cr_parabola, f_parabola_elimination]
    box_de_jong:
      what: 'box: de_jong'
      why: The paper gives no range. These are the ones in common use for this function.
      set:
        bounds: [-2.048, 2.048]
      algorithms: [cr_elimination]
    repair_clip:
      what: 'repair: clip'
      why: The paper gives none.
      set: {repair: clip}
      algorithms: [f_linear, f_parabola, f_parabola_elimination]
    updating_in_place:
      what: 'updating: in_place'
      why: The equations defer, but code often replaces a parent at once.
      set: {updating: immediate}
      algorithms: [f_parabola_elimination]
    equation_8_printed_others_max:
      what: 'equation_8: printed_others_max'
      why: The text wants the good individuals to get the higher CR, and then calls
        those above the mean dominant; Eq. 8 prints "below". Code whose rule never
        fires gives all of them CR_max.
      set:
        CR: {rule: elimination, low: 0.3, high: 0.9, raises: better, others: high}
      algorithms: [f_parabola_elimination]
