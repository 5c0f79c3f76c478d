# Add these to the `readings` of the paper's file.
readings:
  best:
    archives_trial:
      what: 'archives: trial'
      why: The authors' release notes say that their first code stored the trial.
      set: {archives: trial}
