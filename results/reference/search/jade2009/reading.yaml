# Add these to the `readings` of the paper's file.
# No one reading fits all the algorithms, so some are fitted alone.
# No candidate fits, so nothing is changed, for: jade, jde, de.
readings:
  best: {}
