"""The parts that the data sheets of all kinds share."""
