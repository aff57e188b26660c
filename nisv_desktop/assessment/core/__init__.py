"""The records that an assessment is made of: figures, findings, results and exposure."""
