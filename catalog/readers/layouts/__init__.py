"""Tables that are not laid out as one header over one run of rows, each put into that form."""
