# Add these to the `readings` of the paper's file.
# No candidate fits, so nothing is changed, for: adaptive_de, sde, de.
readings:
  best: {}
