"""Mobilities: the velocities that forces on a fiber cause."""
