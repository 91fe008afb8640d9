"""Brownian dynamics of semiflexible filaments and their cross-linked networks in Stokes flow."""

__version__ = "0.1.0"
