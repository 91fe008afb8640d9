"""Configurations in, trajectories and checkpoints out."""
