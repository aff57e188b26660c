"""The editors of transformer stations and substations."""
