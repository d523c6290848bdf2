"""What a reader found in a file, matched to parts, previewed and saved."""
