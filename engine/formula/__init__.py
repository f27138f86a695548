"""The formula language: its syntax and its operations."""
