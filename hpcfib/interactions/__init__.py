"""What acts on fibers: linkers, sterics, walls, turnover and fields; and what measures their stress."""
