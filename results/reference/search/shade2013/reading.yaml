# Paste this into the paper's file.
readings:
  literal: {}
  best:
    repair_redraw:
      what: 'repair: redraw'
      why: Papers seldom say what becomes of a point outside the box.
      set: {repair: redraw}
      algorithms: [shade, jade]
    ties_parent:
      what: 'ties: parent'
      why: Code and text often differ between < and ≤.
      set: {ties: parent}
      algorithms: [shade, jade]
    archives_trial:
      what: 'archives: trial'
      why: Code that archives after the replacement stores the trial.
      set: {archives: trial}
      algorithms: [shade, jade]
  simplest:
    archives_trial:
      what: 'archives: trial'
      why: Code that archives after the replacement stores the trial.
      set: {archives: trial}
      algorithms: [shade, jade]
