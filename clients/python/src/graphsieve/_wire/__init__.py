"""The messages of the protos, and the calls that carry them."""
