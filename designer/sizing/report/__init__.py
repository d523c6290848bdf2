"""What is said about one build: its warnings, parts list, evidence and curves."""
