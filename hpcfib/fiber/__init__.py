"""One kind of filament: its grids, energy and kinematics."""
