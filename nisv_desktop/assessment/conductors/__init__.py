"""Power lines, transformer stations, substations and railways: one assessor, and a description for each kind."""
