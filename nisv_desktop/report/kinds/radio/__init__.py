"""The data sheets for broadcast, other radio and radar."""
