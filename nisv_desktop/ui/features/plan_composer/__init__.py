"""Composing the printed site plan: paper, scale, centre, layers, labels and credits."""
