"""What the drawings of lines and railways show: cuts across the route, profiles, and the sheets of its plan."""
