# Add these to the `readings` of the paper's file.
# No candidate fits, so nothing is changed, for: sde, ede1, ede2.
readings:
  best: {}
