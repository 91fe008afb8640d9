"""The saddle-point solve and the Lanczos iteration."""
