"""How a vehicle flies: pure functions that take one number or a column of them."""
