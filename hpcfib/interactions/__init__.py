"""What acts on fibers: cross-linkers and external fields."""
