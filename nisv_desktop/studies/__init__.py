"""Studies that ask "what if" of an assessed project. None of them changes a verdict."""
