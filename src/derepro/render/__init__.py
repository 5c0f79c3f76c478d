"""Tables, figures and pages, from the frames that `analysis` makes."""
