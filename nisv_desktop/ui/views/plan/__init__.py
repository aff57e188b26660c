"""The plan: layers that draw the site, and tools that edit it with the mouse."""
