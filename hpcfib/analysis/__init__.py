"""What comes after a run: measures, theory, plots, the viewer and the files for other programs."""
