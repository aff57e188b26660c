"""Transformer stations and substations: from their parts to currents, findings and views."""
