"""What every layer of the plan is built from."""
