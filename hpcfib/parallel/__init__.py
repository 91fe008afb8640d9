"""Fibers spread over ranks. No other package calls MPI."""
