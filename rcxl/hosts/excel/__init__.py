"""The Excel add-in: its VBA, its configuration, and the few steps that need Excel itself."""
